" Vim syntax for bcsg's bag-context grammars.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax case match
syntax iskeyword @,48-57,_,192-214,216-246,248-255

syntax keyword bcsgStatement grammar space start const param figure draw canvas select stop accept
syntax keyword bcsgStatement merge bag under avoid
syntax keyword bcsgClause when do if weight for in and or not
syntax keyword bcsgReserved import else fn
syntax keyword bcsgConstant inf ε

" Of two matches that start together, the later wins.
syntax match bcsgOperator "[-+*/%^=<>−–×≤≥≠⩽⩾]\|!=\|\.\."
syntax match bcsgArrow "[-−–]>\|[→⟶|]"
syntax match bcsgConstant "∞"
syntax match bcsgVariable "\<[[:upper:]]\k*"
syntax match bcsgNumber "\%(\<\d\+\%(\.\.\@!\d*\)\=\|\.\d\+\)\%([eE][-+−–]\=\d\+\)\="
syntax match bcsgColour "#\%(\x\{8}\|\x\{6}\|\x\{3}\)\>"
syntax region bcsgString start=+["“”„]+ skip=+\\.+ end=+["“”]+
syntax region bcsgString start=+"+ skip=+\\.+ end=+"+
syntax match bcsgComment "//.*" contains=@Spell
syntax region bcsgComment start="/\*" end="\*/" contains=@Spell
syntax sync minlines=200

highlight default link bcsgStatement Statement
highlight default link bcsgClause Keyword
highlight default link bcsgReserved Error
highlight default link bcsgConstant Constant
highlight default link bcsgOperator Operator
highlight default link bcsgArrow Special
highlight default link bcsgVariable Type
highlight default link bcsgNumber Number
highlight default link bcsgColour Constant
highlight default link bcsgString String
highlight default link bcsgComment Comment

let b:current_syntax = 'bcsg'
