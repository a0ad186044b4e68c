puts "1. boil"

puts "1. boil"
puts "2. pour"
