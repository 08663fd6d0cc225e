# Turns the inline functions of a joined header into ordinary ones. A compiler that does not
# optimise then calls bcsg's own optimised copies, in place of making slow ones.
#
# With -v define=1 it prints those copies, and else the header with only their prototypes. This
# leans on clang-format: a function's braces stand alone in the first column.
/^static (inline|BCSG_INLINE) .*bcsg_[a-z0-9_]+\(/ {
    if (define) {
        sub(/^static/, "extern")
    } else {
        sub(/^static [A-Za-z_]+ /, "")
        part = "head"
    }
}
part == "head" && /;$/ { part = "" }
part == "head" && $0 == "{" { part = "body"; print ";" }
part == "body" { if ($0 == "}") part = ""; next }
{ print }
