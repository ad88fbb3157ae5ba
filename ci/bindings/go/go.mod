module clipcheck

go 1.19
