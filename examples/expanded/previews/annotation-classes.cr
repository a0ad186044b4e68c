class Between
  def initialize(@low : Int32, @high : Int32)
  end

  def allows?(value : Int32) : Bool
    @low <= value <= @high
  end
end

class Oven
  @degrees = 300

  def valid? : Bool
    return false unless ::Between.new(50, high: 250).allows?(@degrees)
    true
  end
end

puts Oven.new.valid?
