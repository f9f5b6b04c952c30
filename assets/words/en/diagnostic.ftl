fix-write = Write `{ $text }`
