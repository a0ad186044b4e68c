# One method that reads the fields and annotations of whichever type includes it.
annotation Column
end

module Row
  def to_row : String
    cells = [] of String
    {% for field in @type.instance_vars %}
      {% column = field.annotation(Column) %}
      {% if column && column[:secret] %}
        cells << "***"
      {% else %}
        cells << @{{field}}.to_s
      {% end %}
    {% end %}
    cells.join(",")
  end
end

class Member
  include Row

  @name : String
  @[Column(secret: true)]
  @pin : Int32

  def initialize(@name, @pin)
  end
end

class Room
  include Row

  def initialize(@number : Int32, @seats = 4)
  end
end

puts Member.new("ada", 1234).to_row, Room.new(12).to_row
