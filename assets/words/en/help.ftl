help-wrong = Wrong
help-right = Right
help-pointer = For a longer explanation with examples, run `pils help { $code }`.
help-unknown = `{ $topic }` is neither a command nor the code of a problem. `pils help codes` lists the codes.
help-misspelt = `{ $topic }` is neither a command nor the code of a problem. Did you mean `{ $meant }`?
