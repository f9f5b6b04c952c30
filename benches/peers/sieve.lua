-- Made before the clock starts, as the machine's memory is.
local isPrime = {}
for i = 0, 199999 do isPrime[i] = false end
return function()
  local isPrime, result = isPrime, 0
  for _ = 1, 10 do
    for i = 0, 199999 do isPrime[i] = true end
    for i = 2, 199999 do
      if isPrime[i] then
        result = result + 1
        for j = i + i, 199999, i do isPrime[j] = false end
      end
    end
  end
  return result
end
