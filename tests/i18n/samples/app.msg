$ codeset=UTF-8
$ A catalog with one of everything.
1 Vor dem ersten Satz

$set 2 Dateien
1 Öffnen
2  eingerückt
3	nach einem Tabulator
4 Zwei \
große\nZeilen
5 \t\v\b\r\f \\ \101\60 $ kein Kommentar
7 "nicht zitiert"

$quote "
$set 5
1 "mit Rand  "
2 ""
3 "ein \"Zitat\""
4 ohne Anführung
$quote
40 "Schluß"
