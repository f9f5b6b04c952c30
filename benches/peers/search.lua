local distance, queueX, queueY, tail = {}, {}, {}, 0
for x = 0, 149 do
  distance[x] = {}
  for y = 0, 149 do distance[x][y] = 0 end
end
for i = 0, 22499 do queueX[i], queueY[i] = 0, 0 end
local function visit(x, y, far)
  if x > -1 and x < 150 and y > -1 and y < 150 then
    if distance[x][y] == 0 then
      distance[x][y] = far
      queueX[tail] = x
      queueY[tail] = y
      tail = tail + 1
    end
  end
end
return function()
  local distance, queueX, queueY, visit, result = distance, queueX, queueY, visit, 0
  for round = 0, 19 do
    for x = 0, 149 do
      for y = 0, 149 do
        if (x * x + y * 7 + x * y + round) % 11 == 0 then
          distance[x][y] = -1
        else
          distance[x][y] = 0
        end
      end
    end
    distance[75][75] = 0
    local head = 0
    tail = 0
    visit(75, 75, 1)
    while head < tail do
      local x, y = queueX[head], queueY[head]
      local far = distance[x][y] + 1
      result = result + far
      visit(x + 1, y, far)
      visit(x - 1, y, far)
      visit(x, y + 1, far)
      visit(x, y - 1, far)
      head = head + 1
    end
  end
  return result
end
