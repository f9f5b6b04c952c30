versions-not-kept = Earlier versions of your work cannot be kept. { $cause }
