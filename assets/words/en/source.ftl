source-cannot-read = Cannot read { $path }: { $cause }.
source-cannot-write = Cannot write { $path }: { $cause }.
source-too-large = { $path } is too large: the limit for a file is { $limit } MiB.
source-not-found = there is no such file or folder
source-not-allowed = it is protected
source-is-folder = it is a folder
source-disk-full = the disk is full
source-system-says = the system says “{ $error }”
