# Hooks: each subclass signs itself up, and `finished` writes the lookup once all are known.
abstract class Command
  NAMES = [] of String

  macro inherited
    {% NAMES << @type.name.underscore.stringify %}
  end

  macro finished
    def self.find(name : String) : Command?
      case name
      {% for command in @type.subclasses %}
        when {{command.name.underscore.stringify}} then {{command}}.new
      {% end %}
      end
    end
  end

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
