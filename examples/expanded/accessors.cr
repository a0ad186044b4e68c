# The standard library's macros, written out as the methods that they stand for.
class Task
  @title : String

  def title : String
    @title
  end

  @done = false

  def done?
    @done
  end

  def done=(@done)
  end

  def tags
    __temp_known_1 = @tags
    return __temp_known_1 unless __temp_known_1.nil?
    @tags = [] of String
  end

  def ==(other : self)
    same?(other) || !!(title == other.title)
  end

  def initialize(@title)
  end
end

struct Estimate
  @hours : Int32

  def hours : Int32
    @hours
  end

  def spare
    @spare
  end

  def initialize(@hours : Int32, @spare = 0)
  end

  def copy_with(hours new_hours = @hours, spare new_spare = @spare)
    self.class.new(new_hours, new_spare)
  end

  def clone
    self.class.new(@hours.clone, @spare.clone)
  end
end

task = Task.new("Paint the fence")
task.done = true
task.tags << "garden"
puts task.done?, task.tags, Estimate.new(3).copy_with(spare: 1)
