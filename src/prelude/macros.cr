# The standard library's public macros, other than the accessors.

macro record(record_name, *fields, **named)
  {% for key, value in named %}
    {% value.raise "`#{key}: #{value}` is a named argument. To declare a field, write `#{key} : #{value}`." %}
  {% end %}
  {% names = fields.map { |field| (field.is_a?(TypeDeclaration) ? field.var : field.is_a?(Assign) ? field.target : field).id } %}
  {% entries = fields.map { |field| field.is_a?(TypeDeclaration) || field.is_a?(Assign) ? field : field.id } %}
  struct {{record_name.is_a?(StringLiteral) || record_name.is_a?(SymbolLiteral) ? record_name.id : record_name}}
    {% for field, index in fields %}
      getter {{field.is_a?(TypeDeclaration) ? field : names[index].symbolize}}
    {% end %}

    def initialize({% for entry, index in entries %}{% if index > 0 %}, {% end %}@{{entry}}{% end %})
    end

    {{yield}}

    def copy_with({{names.map { |name| "#{name} new_#{name} = @#{name}".id }.splat}})
      self.class.new({{names.map { |name| "new_#{name}".id }.splat}})
    end

    def clone
      self.class.new({{names.map { |name| "@#{name}.clone".id }.splat}})
    end
  end
end

{% for printer in %w(p pp) %}
  macro {{printer.id}}!(*values)
    \{% width = values.map(&.stringify.size).sort.last %}
    \{% for value, index in values %}
      ::print \{{value.stringify + " " * (width - value.stringify.size) + " # => "}}
      \{% if values.size > 1 %}\%shown{index} = \{% end %}::{{printer.id}}(\{{value}})
    \{% end %}
    \{% if values.size > 1 %}
      ::Tuple.new(\{% for value, index in values %}\{% if index > 0 %}, \{% end %}\%shown{index}\{% end %})
    \{% end %}
  end
{% end %}

# The call's arguments are evaluated at once, and the call itself in the new fiber.
macro spawn(call, *, name = nil, same_thread = false, &block)
  {% raise "`spawn` takes either a call or a block, not both." if block %}
  {% options = "name: #{name.stringify.id}#{same_thread ? ", same_thread: #{same_thread}".id : "".id}".id %}
  {% named = call.is_a?(Call) && call.named_args || [] of Nil %}
  {% if call.is_a?(Call) && call.args.size + named.size > 0 %}
    ::Tuple.new({{(call.args + named.map(&.value)).splat}}).try do |%given|
      ::spawn({{options}}) do
        {% if call.receiver %}{{call.receiver}}.{% elsif call.global? %}::{% end %}{{call.name}}(
          {% for argument, index in call.args %}
            %given[{{index}}],
          {% end %}
          {% for argument, index in named %}
            {{argument.name}}: %given[{{call.args.size + index}}],
          {% end %}
        )
      end
    end
  {% else %}
    ::spawn({{options}}) { {{call}} }
  {% end %}
end

class Object
  macro delegate(*names, to target)
    {% for name in names.map(&.id) %}
      {% if name.ends_with?('=') && name != "[]=" %}
        def {{name}}(value)
          {{target.id}}.{{name =~ /\w/ ? "#{name[0..-2]} =".id : name}} value
        end
      {% else %}
        def {{name}}(*args, **named)
          {{target.id}}.{{name}}(*args, **named)
        end
        {% if name != "[]=" %}

          def {{name}}(*args, **named)
            {{target.id}}.{{name}}(*args, **named) { |*values| yield *values }
          end
        {% end %}
      {% end %}
    {% end %}
  end

  macro forward_missing_to(target)
    macro method_missing(call)
      {{target}}.\{{call}}
    end
  end

  macro def_equals(*fields)
    def ==(other : self)
      {% tests = fields.map { |field| "#{field.id} == other.#{field.id}" } %}
      {% if tests.empty? %}
        true
      {% else %}
        {% if @type.class? %}same?(other) || {% end %}!!({{tests.join(" && ").id}})
      {% end %}
    end
  end

  macro def_hash(*fields)
    def hash(hasher)
      {{fields.reduce("hasher") { |state, field| "#{field.id}.hash(#{state.id})" }.id}}
    end
  end

  macro def_equals_and_hash(*fields)
    def_equals {{fields.splat}}
    def_hash {{fields.splat}}
  end

  # A class registers its copy before it fills it in, so that a cycle of references ends.
  macro def_clone
    def clone
      copy = \{{@type}}.allocate
      \{% if @type.struct? %}
        copy.initialize_copy(self)
        copy
      \{% else %}
        exec_recursive_clone do |copies|
          copies[object_id] = copy.object_id
          copy.initialize_copy(self)
          ::GC.add_finalizer(copy) if copy.responds_to?(:finalize)
          copy
        end
      \{% end %}
    end

    protected def initialize_copy(original)
      \{% for name in @type.instance_vars.map(&.name) %}
        @\{{name}} = original.@\{{name}}.clone
      \{% end %}
    end
  end
end

struct Enum
  macro flags(*members)
    {{members.map { |member| "#{@type}::#{member.id}" }.join(" | ").id}}
  end

  macro [](*members)
    {{members.map { |member| member.is_a?(Path) ? "#{@type}::#{member}" : "#{@type}.new(#{member})" }.join(" | ").id}}
  end
end

struct Number
  macro [](*numbers)
    [{{numbers.map { |number| "#{@type}.new(#{number})".id }.splat}}] of {{@type}}
  end

  macro slice(*numbers, read_only = false)
    ::Slice.new(([{{numbers.map { |number| "#{@type}.new!(#{number})".id }.splat}}] of {{@type}}).to_unsafe, {{numbers.size}}, read_only: {{read_only}})
  end

  macro static_array(*numbers)
    %items = [{{numbers.map { |number| "#{@type}.new!(#{number})".id }.splat}}] of {{@type}}
    ::StaticArray({{@type}}, {{numbers.size}}).new { |%index| %items[%index] }
  end
end

struct Slice(T)
  macro [](*items, read_only = false)
    {% element = @type.name != "Slice(T)" && @type.type_vars.first %}
    {% if element && element < Number %}
      {{element}}.slice({{items.splat(", ")}}read_only: {{read_only}})
    {% else %}
      ::Slice.new([{{items.splat}}].to_unsafe, {{items.size}}, read_only: {{read_only}})
    {% end %}
  end
end

struct StaticArray(T, N)
  macro [](*items)
    %items = [{{items.splat}}]
    ::StaticArray(typeof(%items.first), {{items.size}}).new { |%index| %items[%index] }
  end
end
