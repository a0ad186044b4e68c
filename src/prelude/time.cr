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
    module HTTP_DATE; end
    module ISO_8601_DATE; end
    module ISO_8601_DATE_TIME; end
    module ISO_8601_TIME; end
    module RFC_2822; end
    module RFC_3339; end
    module YAML_DATE; end
  end

  class Location
    class InvalidLocationNameError < Time::Error; end
    class InvalidTimezoneOffsetError < Time::Error; end
    class InvalidTZDataError < Time::Error; end
    struct Zone; end
    @name = ""
    UTC = new
  end

  struct Span
    include Comparable(self)
    include Steppable
    ZERO = new; MIN = new; MAX = new
    @[Primitive(:builtin)]
    def <=>(other : self) : Int32; end
    @[Primitive(:builtin)]
    def total_seconds : Float64; end
  end

  UNIX_EPOCH = utc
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
