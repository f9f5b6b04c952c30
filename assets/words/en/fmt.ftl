fmt-other-language = `{ $path }` is not PILS ({ $language }). Only worlds and strategies can be formatted.
fmt-not-a-file = `{ $path }` is not an ordinary file, so it cannot be formatted in place.
fmt-has-errors = `{ $path }` is left as it is. Mend its syntax first.
fmt-refused = `{ $path }`: { $reason }
