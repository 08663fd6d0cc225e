autocmd BufNewFile,BufRead *.bcsg setlocal filetype=bcsg
