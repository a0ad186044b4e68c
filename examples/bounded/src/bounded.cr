module Bounded
  # Declares a property whose setter refuses a value outside *range*, or moves it inside with `clamp: true`.
  macro bounded(field, range, clamp = false)
    {% field.raise "give the field a type, as in `#{field.id} : Int32`" unless field.is_a?(TypeDeclaration) %}
    {% unless range.is_a?(RangeLiteral) %}
      {% range.raise "the bounds must be a range, as in `0..10`" %}
    {% end %}

    getter {{ field.var }} : {{ field.type }} = {{ field.value || range.begin }}

    def {{ field.var }}=(value : {{ field.type }})
      {% if clamp %}
        @{{ field.var }} = value.clamp({{ range }})
      {% else %}
        raise ArgumentError.new("{{ field.var }} must be in {{ range }}") unless ({{ range }}).includes?(value)
        @{{ field.var }} = value
      {% end %}
    end
  end
end
