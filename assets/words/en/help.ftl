help-wrong = Wrong
help-right = Right
