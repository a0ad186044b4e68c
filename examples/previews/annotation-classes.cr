annotation Between
  def initialize(@low : Int32, @high : Int32)
  end

  def allows?(value : Int32) : Bool
    @low <= value <= @high
  end
end

class Oven
  @[Between(50, high: 250)]
  @degrees = 300

  def valid? : Bool
    {% for field in @type.instance_vars %}
      return false unless {{field.annotation(Between).build}}.allows?(@{{field}})
    {% end %}
    true
  end
end

puts Oven.new.valid?
