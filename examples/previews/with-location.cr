macro shout(method)
  puts "hello".{{method.with_location.id}}
end

shout :upcase
