module Rule
  abstract def check(value : Int32) : Bool
end

module Limits
  TOP = 9

  enum Edge
    Open
    Closed
  end

  @[Annotation]
  struct Below
    include Rule

    def initialize(@limit : Int64, @edge : Edge = :open)
    end

    def check(value : Int32) : Bool
      @edge.open? ? value < @limit : value <= @limit
    end
  end

  class Form
    @[Below(TOP, edge: :closed)]
    @[OneOf([1, 9])]
    property size = 9

    @[Below(limit: 2)]
    def resize(@[Below(3)] size : Int32)
    end
  end
end

annotation OneOf
  include Rule

  def self.new(only : Int32)
    new([only])
  end

  def initialize(@values : Array(Int32))
  end

  def check(value : Int32) : Bool
    @values.includes?(value)
  end
end

annotation Plain
end

def report(form)
  {% for rule in Limits::Form.instance_vars.first.annotations(Rule) %}
    puts "{{rule.name}} #{{{rule.build}}.check(form.size)}"
  {% end %}
  puts {{Limits::Form.methods.last.args.first.annotation(Rule).build}}.check(3)
  puts {{Limits::Form.methods.last.annotation(Plain).nil?}}
end

report(Limits::Form.new)
