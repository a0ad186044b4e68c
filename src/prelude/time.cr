# Points in time, and the spans between them.

struct Time
  include Comparable(Time)
  include Steppable
  class Error < Exception; end
  class FloatingTimeConversionError < Error; end
  enum DayOfWeek; Monday = 1; Tuesday; Wednesday; Thursday; Friday; Saturday; Sunday; end
  struct Instant; include Comparable(self); end
  struct MonthSpan; end

  struct Format
    class Error < ::Exception; end
  end

  class Location
    class InvalidLocationNameError < Time::Error; end
    class InvalidTimezoneOffsetError < Time::Error; end
    class InvalidTZDataError < Time::Error; end
    struct Zone; end
    @name = ""
  end

  struct Span
    include Comparable(self)
    include Steppable
    @[Primitive(:builtin)]
    def <=>(other : self) : Int32; end
    @[Primitive(:builtin)]
    def total_seconds : Float64; end
  end

  @seconds : Int64 = 0
  @nanoseconds : Int32 = 0
  @location : Location = Location.new
  @[Primitive(:builtin)]
  def self.utc(*args, **options) : Time; end
  @[Primitive(:builtin)]
  def self.local(*args, **options) : Time; end
  @[Primitive(:builtin)]
  def self.monotonic : Span; end
  @[Primitive(:builtin)]
  def <=>(other : Time) : Int32; end
  @[Primitive(:builtin)]
  def +(span : Span) : Time; end
  @[Primitive(:builtin)]
  def -(span : Span) : Time; end
  @[Primitive(:builtin)]
  def -(other : Time) : Span; end
end
