require "../../src/bounded"

class Speaker
  include Bounded

  @volume : Int32 = 0

  def volume : Int32
    @volume
  end

  def volume=(value : Int32)
    raise ArgumentError.new("volume must be in 0..11") unless (0..11).includes?(value)
    @volume = value
  end
end
