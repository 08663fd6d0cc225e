# Prints the runtime files named as arguments, with each of the runtime's own headers written out
# where it is first included, so that generated code needs one header and no include path of ours.
function expand(path,    line, parts) {
    if (path in seen)
        return
    seen[path] = 1
    while ((getline line < path) > 0) {
        if (line ~ /^#include "[a-z_]+\/[a-z0-9_\/]+\.h"/) {
            split(line, parts, "\"")
            expand("runtime/" parts[2])
        } else {
            print line
        }
    }
    close(path)
}

BEGIN {
    for (i = 1; i < ARGC; i++)
        expand(ARGV[i])
}
