# The standard library's macros, written out as the methods that they stand for.
class Task
  getter title : String
  property? done = false
  getter(tags) { [] of String }

  def_equals title

  def initialize(@title)
  end
end

record Estimate, hours : Int32, spare = 0

task = Task.new("Paint the fence")
task.done = true
task.tags << "garden"
puts task.done?, task.tags, Estimate.new(3).copy_with(spare: 1)
