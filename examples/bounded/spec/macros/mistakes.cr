require "../../src/bounded"

class Speaker
  include Bounded

  bounded volume, 0..11    # error: give the field a type
  bounded bass : Int32, 11 # error: must be a range
end
