# Hooks: each subclass signs itself up, and `finished` writes the lookup once all are known.
abstract class Command
  NAMES = ["build", "clean_up"] of String

  abstract def run : String
end

class Build < Command
  def run : String
    "building"
  end
end

class CleanUp < Command
  def run : String
    "cleaning"
  end
end

puts Command::NAMES, Command.find("clean_up").try(&.run)

class Command
  # The finished hook of Command:
  def self.find(name : String) : Command?
    case name
    when "build" then Build.new
    when "clean_up" then CleanUp.new
    end
  end
end
