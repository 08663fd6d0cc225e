# Prints the runtime files named as arguments, with each of the runtime's own headers written out
# where it is first included, so that generated code needs no include path of ours.
#
# With -v standalone=1, what bcsg.h declares is marked BCSG_PUBLIC and all else BCSG_INTERNAL, which
# standalone.h defines; and an argument @NAME starts a part that `bcsg emit` may leave out. This
# leans on clang-format: only a declaration at file scope starts with a letter in the first column.
function declared_name(line) {
    sub(/[ ]*[(\[=;,].*/, "", line)
    sub(/.*[ *]/, "", line)
    return line
}

function with_linkage(line) {
    if (line !~ /^[a-z]/ || line ~ /^(static|typedef|enum|struct [a-z_]+( \{|;))/)
        return line
    if (declared_name(line) in is_public)
        return "BCSG_PUBLIC " line
    sub(/^extern /, "", line)
    return "BCSG_INTERNAL " line
}

function expand(path,    line, parts) {
    if (path in seen)
        return
    seen[path] = 1
    while ((getline line < path) > 0) {
        if (line ~ /^#include "[a-z_]+\/[a-z0-9_\/]+\.h"/) {
            split(line, parts, "\"")
            expand("runtime/" parts[2])
        } else if (!standalone) {
            print line
        } else if (line != "#include \"bcsg.h\"") {
            print with_linkage(line)
        }
    }
    close(path)
}

BEGIN {
    if (standalone)
        seen["runtime/derive/proof_tables.h"] = 1
    while (standalone && (getline line < "runtime/include/bcsg.h") > 0)
        if (line ~ /^[a-z].*\(/ && line !~ /^typedef/)
            is_public[declared_name(line)] = 1
    for (i = 1; i < ARGC; i++) {
        if (ARGV[i] ~ /^@/)
            print "\n/* ==== " substr(ARGV[i], 2) " ==== */"
        else
            expand(ARGV[i])
    }
}
