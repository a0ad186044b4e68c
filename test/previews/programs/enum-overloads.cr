enum Move
  Rock
  Paper
  Scissors
  Stone = 0
end

@[Flags]
enum Access
  Read
  Write
end

class Player
  getter name = "ann"
  getter log = [] of String

  def initialize(@first : Move::Rock)
    @keen = true
  end

  def initialize(@first : Move)
    @keen = false
  end

  def to_s(io)
    io << @first << " " << @keen
  end

  # A local of one body must not hide the method that another calls.
  def greet(move : Move::Rock) : String
    name = "rock"
    name
  end

  def greet(choice : Move::Paper | Move::Scissors) : String
    "#{name} #{choice}"
  end

  def note(move : Move::Rock) : Nil
    log << "rock"
  end

  def note(move : Move) : Int32
    raise "torn" if move.paper?
    1
  rescue
    -1
  ensure
    log << "done"
  end

  def repeat(move : Move::Rock, times = 2, &)
    times.times { |index| yield index }
  end

  def repeat(move : Move, times = 1, &)
    yield -times
  end

  def later(on : true, &block : -> Int32)
    block
  end

  def later(on : false, &action : -> Int32)
    -> { action.call + 1 }
  end

  def self.rank(*, loud : true, move : Move::Rock)
    "ROCK"
  end

  def self.rank(*, move : Move, loud : Bool = false)
    <<-TEXT
      plain
        #{move}
      TEXT
  end

  def hidden
    secret(:rock) + secret(:paper)
  end

  private def secret(move : Move::Rock)
    1
  end

  @[AlwaysInline]
  private def secret(move : Move)
    10
  end

  {% for move in %w(Rock Paper Scissors) %}
    def letter(move : Move::{{move.id}})
      {{move.chars.first}}
    end
  {% end %}
end

class Champion < Player
  def greet(move : Move::Paper)
    "champion " + super
  end
end

def allow(access : Access::Read); "read"; end
def allow(access : Access); "other"; end

def show(move : Move::Rock, item : T) forall T
  "rock #{T}"
end

def show(move, item)
  "any #{move}"
end

player = Player.new(:rock)
puts player, Player.new(:paper)
puts player.greet(:stone), player.greet(:scissors)
p player.note(:rock), player.note(:paper), player.note(:scissors), player.log
player.repeat(:rock) { |index| print index }
player.repeat(:paper) { |index| print index }
player.repeat(:paper, times: 5) { |index| puts index }
puts player.later(true) { 1 }.call, player.later(false) { 1 }.call
puts Player.rank(move: :rock, loud: true), Player.rank(move: :rock)
puts player.hidden, player.letter(:paper)
puts Champion.new(:rock).greet(:paper), Champion.new(:rock).greet(:rock)
puts allow(Access::Read), allow(Access::Read | Access::Write)
puts show(Move::Rock, 1), show(Move::Paper, 1), show("text", 1)

# This one is never reached with a `Bool`, for which it would not compile.
def shout(text)
  text.upcase
end

def shout(on : true); "ON"; end
def shout(on : false); "OFF"; end

puts shout(false), shout("hi")
