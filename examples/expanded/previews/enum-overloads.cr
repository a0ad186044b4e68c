enum Light
  Red
  Amber
  Green
end

def advise(light : Light, hurried : Bool)
  case {light, hurried}
  in {Light::Green, _}
    "go"
  in {Light::Amber, true}
    "go, with care"
  in {_, _}
    "stop at #{light}"
  end
end

puts advise(:amber, true), advise(:red, hurried: true)
