macro steps(&block)
  {% for step, index in block.body_expressions %}
    puts {{"#{index + 1}. #{step}"}}
  {% end %}
end

steps { boil }

steps do
  boil
  pour
end
