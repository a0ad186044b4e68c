require "../../src/bounded"

class Speaker
  include Bounded

  bounded volume : Int32, 0..11
end
