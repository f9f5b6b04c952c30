help-wrong = Incorrect
help-right = Correct
