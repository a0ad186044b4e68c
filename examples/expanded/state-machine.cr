# A small language for state machines: each line of the block becomes two methods.

class Door
  @state = :closed

  def can_open?
    @state == :closed
  end

  def open
    raise "cannot open when #{@state}" unless can_open?
    @state = :open
  end

  def can_close?
    @state == :open
  end

  def close
    raise "cannot close when #{@state}" unless can_close?
    @state = :closed
  end

  def can_lock?
    @state == :closed
  end

  def lock
    raise "cannot lock when #{@state}" unless can_lock?
    @state = :locked
  end
end

door = Door.new
door.lock
puts door.can_open?
