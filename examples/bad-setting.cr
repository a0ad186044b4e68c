# A macro error, shown where the faulty argument was written, although it passed through two macros.
macro setting(declaration)
  {% declaration.raise "give this setting a type, as in `port : Int32`" unless declaration.is_a?(TypeDeclaration) %}
  class_property! {{declaration}}
end

macro settings(*declarations)
  {% for declaration in declarations %}
    setting {{declaration}}
  {% end %}
end

module Server
  settings host : String,
    port = 8080
end
