-- lua5.4 timed.lua FILE ARGUMENTS…: runs the function that FILE returns, and prints its seconds and its result.
local work = assert(loadfile(arg[1]))(table.unpack(arg, 2))
local start = os.clock()
local result = work()
print(os.clock() - start, result)
