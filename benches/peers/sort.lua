local a = {}
for i = 0, 150000 do a[i] = 0 end
local function quick(a, low, high)
  if high - low > 16 then
    local pivot, i, j = a[(low + high) // 2], low, high
    while i <= j do
      while a[i] < pivot do i = i + 1 end
      while a[j] > pivot do j = j - 1 end
      if i <= j then
        a[i], a[j] = a[j], a[i]
        i, j = i + 1, j - 1
      end
    end
    quick(a, low, j)
    quick(a, i, high)
  end
end
return function()
  local a, value, result = a, 0, 0
  for i = 1, 150000 do
    value = (value * 1103 + 12345) % 1000003
    a[i] = value
  end
  quick(a, 1, 150000)
  for i = 1, 150000 do
    local value, j = a[i], i - 1
    while a[j] > value do
      a[j + 1] = a[j]
      j = j - 1
    end
    a[j + 1] = value
  end
  for i = 1, 150000 do result = (result * 31 + a[i]) % 1000003 end
  return result
end
