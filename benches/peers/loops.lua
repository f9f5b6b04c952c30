return function()
  local result = 0
  for i = 1, 1999 do
    for j = 1, 1999 do
      if i % j == 0 then result = result + 1 end
      result = (result + i * j) % 10007
    end
  end
  return result
end
