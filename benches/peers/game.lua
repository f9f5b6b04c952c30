-- worlds/follower.b314, and the rules for an agent that only walks: no rival, shot or use of an item.
-- Arguments: the side, the number of rounds, and boards as a letter a square, by x then y.
-- It reads `nearby` straight from the board, and looks for zombies only on a board that has some.
local side, rounds, boards = tonumber((...)), tonumber((select(2, ...))), { select(3, ...) }
local DIRT <const>, ROCK <const> = 0, 1
local VINES <const>, ZOMBIE <const> = 2, 3
local PLAYER <const>, AMMO <const> = 5, 8
local GRAAL <const>, FIRE <const> = 11, 12
local WATER <const>, BOOTS <const> = 13, 14
local DIVING <const>, BONUS <const> = 15, 16
-- A border of rock, as wide as a zombie's sight, spares every test of bounds.
local wide = side + 6
local STEPS = { 1, wide, -1, -wide }

local levels = {}
for number, letters in ipairs(boards) do
  local level = { squares = {} }
  for at = 1, wide * wide do level.squares[at] = ROCK end
  for cell = 0, side * side - 1 do
    local at, square = (cell // side + 3) * wide + cell % side + 4, letters:byte(cell + 1) - 97
    level.squares[at] = square
    if square == PLAYER then level.start = at end
    if square == ZOMBIE then level.hasZombies = true end
  end
  levels[number] = level
end

local board, here, facing

local function isWall(turns)
  local way = (facing + turns) % 4
  return way == 0 and board[here + 1] == ROCK or way == 1 and board[here + wide] == ROCK
    or way == 2 and board[here - 1] == ROCK or way == 3 and board[here - wide] == ROCK
end

local function go(turns)
  facing = (facing + turns) % 4
  if facing == 0 then return 1 end
  if facing == 1 then return 2 end
  if facing == 2 then return 3 end
  return 4
end

local function strategy()
  if not isWall(3) then return go(3) end
  if not isWall(0) then return go(0) end
  if not isWall(1) then return go(1) end
  return go(2)
end

local function byStart(one, other) return one.start < other.start end
local function sign(number) return number > 0 and 1 or number < 0 and -1 or 0 end

-- Gives the number of bites.
local function moveZombies(zombies, turn)
  local near, bites = nil, 0
  for x = -3, 3 do
    local reach = x < 0 and 3 + x or 3 - x
    for y = -reach, reach do
      local at = here + x * wide + y
      if board[at] == ZOMBIE then
        local zombie = zombies[at] or { start = at, life = 20 }
        zombies[at], zombie.at, zombie.x, zombie.y = zombie, at, x, y
        near = near or {}
        near[#near + 1] = zombie
      end
    end
  end
  if not near then return 0 end
  table.sort(near, byStart)
  for _, zombie in ipairs(near) do
    local x, y, at = math.abs(zombie.x), math.abs(zombie.y), zombie.at
    if x + y == 1 then
      bites = bites + 1
    elseif turn % 2 == 0 then
      local first, second = at - sign(zombie.x) * wide, at - sign(zombie.y)
      if y > x then first, second = second, first end
      local to = board[first] == DIRT and first or board[second] == DIRT and second
      if to then board[at], board[to], zombies[at], zombies[to] = DIRT, ZOMBIE, nil, zombie end
    end
  end
  return bites
end

-- Gives the turns, and a checksum of the actions and of the life that is left.
local function play(level, sum)
  board, here, facing = table.move(level.squares, 1, wide * wide, 1, {}), level.start, 0
  local life, ground, bag, cuts, zombies, hasZombies = 100, DIRT, {}, {}, {}, level.hasZombies
  for turn = 1, 1000 do
    local action = strategy()
    sum = (sum * 31 + action) & 0xffffff
    local to = here + STEPS[action]
    local square = board[to]
    if square == ROCK or square == WATER and not bag[DIVING] then
    elseif square == VINES then
      cuts[to] = (cuts[to] or 0) + 1
      if cuts[to] == 3 then board[to] = DIRT end
    elseif square == ZOMBIE then
      local zombie = zombies[to] or { start = to, life = 20 }
      zombies[to], zombie.life = zombie, zombie.life - 10 - 10 * (bag[BONUS] or 0)
      if zombie.life <= 0 then board[to], zombies[to] = DIRT, nil end
    elseif square == GRAAL then
      return turn, sum + life
    else
      board[here], board[to], here, ground = ground, PLAYER, to, square
      if square ~= DIRT and square ~= FIRE and square ~= WATER then
        bag[square], ground = (bag[square] or 0) + (square == AMMO and 3 or 1), DIRT
      end
    end
    if ground == FIRE and not bag[BOOTS] then life = life - 1 end
    if hasZombies and life > 0 then
      local bites = moveZombies(zombies, turn)
      if bites > 0 then life = life - bites * math.max(1, 10 - 2 * (bag[BONUS] or 0)) end
    end
    if life <= 0 then return turn, sum end
  end
  return 1000, sum + life
end

return function()
  local turns, sum = 0, 0
  for _ = 1, rounds do
    for _, level in ipairs(levels) do
      local played
      played, sum = play(level, sum)
      turns = turns + played
    end
  end
  return turns .. ":" .. sum
end
