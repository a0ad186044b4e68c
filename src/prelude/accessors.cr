# The families of `getter`, `setter` and `property`, and their `class_` forms, all made from one template.
class Object
  {% for prefix in ["", "class_"] %}
    {% at = (prefix.empty? ? "@" : "@@").id; on = (prefix.empty? ? "" : "self.").id %}
    {% for kind in %w(getter getter? getter! setter property property? property!) %}
      {% strict = kind.ends_with?('!'); lazy = !strict && kind != "setter" %}
      macro {{prefix.id}}{{kind.id}}(*fields{% if lazy %}, &block{% end %})
        \{% for field in fields %}
          \{%
            typed = field.is_a?(TypeDeclaration)
            name = typed ? field.var : field.is_a?(Assign) ? field.target : field.id
          %}
          \{% if typed && {{lazy ? "block".id : strict}} %}
            {{at}}\{{name}} : \{{field.type}}?\{% if field.value %} = \{{field.value}}\{% end %}
          \{% elsif typed || field.is_a?(Assign) %}
            {{at}}\{{field}}
          \{% end %}
          {% if strict %}
            def {{on}}\{{name}}?\{% if typed %} : \{{field.type}}?\{% end %}
              {{at}}\{{name}}
            end

            def {{on}}\{{name}}\{% if typed %} : \{{field.type}}\{% end %}
              value = {{at}}\{{name}}
              ::raise ::NilAssertionError.new(\{{[@type, "{{(prefix.empty? ? "#" : ".").id}}", name, " cannot be nil"].map(&.id).join("")}}) if value.nil?
              value
            end
          {% elsif lazy %}
            def {{on}}\{{name}}{% if kind.ends_with?('?') %}?{% end %}\{% if typed %} : \{{field.type}}\{% end %}
              \{% if block %}
                \%known = {{at}}\{{name}}
                return \%known unless \%known.nil?
                {{at}}\{{name}} = \{{yield}}
              \{% else %}
                {{at}}\{{name}}
              \{% end %}
            end
          {% end %}
          {% unless kind.starts_with?("getter") %}
            def {{on}}\{{name}}=({{at}}\{{name}}\{% if typed %} : \{{field.type}}\{% end %})
            end
          {% end %}
        \{% end %}
      end
    {% end %}
  {% end %}
end
