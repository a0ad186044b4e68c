# A small language for state machines: each line of the block becomes two methods.
macro transitions(&block)
  {% for rule in block.body.expressions %}
    {% from, to = rule.args %}

    def can_{{rule.name}}?
      @state == {{from}}
    end

    def {{rule.name}}
      raise "cannot {{rule.name}} when #{@state}" unless can_{{rule.name}}?
      @state = {{to}}
    end
  {% end %}
end

class Door
  @state = :closed

  transitions do
    open :closed, :open
    close :open, :closed
    lock :closed, :locked
  end
end

door = Door.new
door.lock
puts door.can_open?
