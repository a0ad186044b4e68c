enum Light
  Red
  Amber
  Green
end

def advise(light : Light::Green, hurried : Bool)
  "go"
end

def advise(light : Light::Amber, hurried : true)
  "go, with care"
end

def advise(light : Light, hurried : Bool)
  "stop at #{light}"
end

puts advise(:amber, true), advise(:red, hurried: true)
