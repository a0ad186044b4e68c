macro reader(name)
  {% name = name.with_location %}

  def {{name.id}}
    {{name.stringify.upcase}}
  end

  def raw_{{name.id}}
    "is {{name.id}} #{{{name.id}}}"
  end
end

macro call(receiver, name)
  {{receiver}}.{{name.with_location.id}}
end

reader colour
puts colour, raw_colour, call("abc", :size)
