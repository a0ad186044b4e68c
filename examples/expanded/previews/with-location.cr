puts "hello".#<loc:push>#<loc:"examples/previews/with-location.cr",5,7>upcase#<loc:pop>
