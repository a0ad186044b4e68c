# One method that reads the fields and annotations of whichever type includes it.
annotation Column
end

module Row
  # `to_row` differs by subtype, and is written into each: Member, Room.
end

class Member
  # Row#to_row, as it expands for Member:
  def to_row : String
    cells = [] of String
    cells << @name.to_s
    cells << "***"
    cells.join(",")
  end

  include Row

  @name : String
  @[Column(secret: true)]
  @pin : Int32

  def initialize(@name, @pin)
  end
end

class Room
  # Row#to_row, as it expands for Room:
  def to_row : String
    cells = [] of String
    cells << @number.to_s
    cells << @seats.to_s
    cells.join(",")
  end

  include Row

  def initialize(@number : Int32, @seats = 4)
  end
end

puts Member.new("ada", 1234).to_row, Room.new(12).to_row
