versions-not-kept = Les versions précédentes de ton travail ne peuvent pas être gardées. { $cause }
