// The error texts in German, model-translated.
export const po: string = String.raw`
msgid ""
msgstr "Language: de\nContent-Type: text/plain; charset=UTF-8\n"

msgid "sizeMismatch"
msgstr "{operation}: Die Größen {left} und {right} sind verschieden. Geben Sie beiden dieselbe Größe."

msgid "rowMismatch"
msgstr "{operation}: {size} Elemente ergeben keine Zeilen der Länge {row}. Verwenden Sie einen Teiler der Größe."

msgid "maskTooLong"
msgstr "{operation}: Die Maske hat {value} Elemente, das Array {limit}. Kürzen Sie die Maske."

msgid "countMismatch"
msgstr "{operation}: Die View wählt {limit} Elemente aus, die Quelle hat {value}. Geben Sie für jedes einen Wert an."

msgid "rankMismatch"
msgstr "gslice: Es gibt {sizes} Größen und {strides} Schrittweiten. Geben Sie zu jeder Größe eine Schrittweite an."

msgid "outOfRange"
msgstr "{operation}: Der Index {value} liegt außerhalb eines Arrays mit {limit} Elementen. Verwenden Sie einen Index von 0 bis unter {limit}."

msgid "bufferTooSmall"
msgstr "{operation}: Benötigt werden {needed} Bytes, der Puffer hat {size}. Verwenden Sie einen größeren Puffer oder weniger Elemente."

msgid "dtypeMismatch"
msgstr "{operation}: Die Elementtypen {left} und {right} sind verschieden. Wandeln Sie einen mit astype() um."

msgid "wrongDtype"
msgstr "{operation} erwartet {allowed}, nicht {dtype}. Wandeln Sie das Array mit astype() um."

msgid "unknownDtype"
msgstr "{operation}: {value} ist kein Elementtyp. Verwenden Sie einen von diesen: {allowed}."

msgid "boolSum"
msgstr "{operation}: Ein bool-Array lässt sich nicht summieren. Verwenden Sie count(), oder wandeln Sie es mit astype() um."

msgid "cannotHold"
msgstr "{operation}: {dtype} kann {value} nicht darstellen. Verwenden Sie einen darstellbaren Wert oder einen anderen Elementtyp (siehe astype())."

msgid "notALength"
msgstr "{operation}: {name} ist {value}. Verwenden Sie eine ganze Zahl ab 0."

msgid "notAnInteger"
msgstr "{operation}: {name} ist {value}. Verwenden Sie eine ganze Zahl."

msgid "badValue"
msgstr "{operation}: {name} ist {value}. Verwenden Sie {allowed}."

msgid "unknownOption"
msgstr "{operation}: Es gibt keine Option {name}. Verwenden Sie {allowed}."

msgid "notAnOperand"
msgstr "{operation}: {value} ist kein Operand. Verwenden Sie ein Valarray, eine View, einen Scalar oder eine Zahl; Valarray.from() wandelt eine Liste um."

msgid "notAList"
msgstr "{operation}: {value} ist keine Liste von Elementen. Verwenden Sie ein typisiertes Array oder ein Iterable."

msgid "onlyNumbers"
msgstr "{operation}: Alle Operanden sind einfache Zahlen. Machen Sie einen zum Array, oder verwenden Sie Math."

msgid "maskHasNoSize"
msgstr "{operation}: Die Größe einer Masken-View ist beim Aufruf nicht bekannt. Verwenden Sie stattdessen \"await view.copy()\"."

msgid "notIterable"
msgstr "Die Elemente werden asynchron gelesen. Verwenden Sie await a.data(), await a.toArray() oder for await."

msgid "notAPrimitive"
msgstr "Die Operatoren von JavaScript funktionieren nicht mit Arrays und Scalars. Schreiben Sie a.add(b) statt a + b, und holen Sie die Zahl eines Scalars mit await."

msgid "notConstructible"
msgstr "{operation} lässt sich nicht direkt erzeugen. Es entsteht durch {source}."

msgid "bufferUsage"
msgstr "{operation}: Dem Puffer fehlt GPUBufferUsage.{flag}. Erzeugen Sie ihn mit diesem Flag."

msgid "noDeviceYet"
msgstr "fromBuffer: Es ist kein Gerät in Gebrauch. Warten Sie auf getDevice() oder übergeben Sie configure Ihr Gerät, und erzeugen Sie den Puffer darauf."

msgid "noWebGpu"
msgstr "{operation}: WebGPU hat hier keinen Adapter. Verwenden Sie das Backend 'auto' oder 'cpu' oder einen Browser mit eingeschaltetem WebGPU."

msgid "gpuNotLoaded"
msgstr "Der GPU-Code der Bibliothek wurde nicht geladen. Liefern Sie alle Chunks des Bundles aus, oder verwenden Sie das Backend 'cpu'."

msgid "cpuHasNoDevice"
msgstr "{operation}: Das Backend 'cpu' hat kein Gerät. Stellen Sie das Backend 'auto' oder 'gpu' ein."

msgid "empty"
msgstr "{operation}: Es gibt keine Elemente. Prüfen Sie vorher size oder count()."

msgid "repeatedIndex"
msgstr "{operation}: Die View nennt ein Element mehrfach. Entfernen Sie die Wiederholungen, oder verwenden Sie assign, addAssign oder subAssign."

msgid "disposed"
msgstr "{operation}: Der Wert wurde freigegeben, durch dispose() oder am Ende von scope(). Behalten Sie eine Kopie mit copy(), oder geben Sie ihn aus dem Scope zurück."

msgid "tooLarge"
msgstr "{operation}: {size} Elemente überschreiten die Grenze von {limit}. Teilen Sie die Daten auf."

msgid "noHostMemory"
msgstr "{operation}: Für {size} Elemente reicht der Speicher nicht. Geben Sie Arrays frei, oder verwenden Sie weniger."

msgid "gpuLost"
msgstr "Das GPU-Gerät ging verloren ({reason}) und mit ihm diese Daten. Erzeugen Sie das Array erneut: Neue Arrays verwenden ein neues Gerät."

msgid "gpuOutOfMemory"
msgstr "Für weitere {bytes} Bytes an GPU-Daten reicht der Speicher nicht. Rufen Sie dispose() für nicht mehr benötigte Arrays auf, oder verwenden Sie kleinere."

msgid "gpuWorkOutOfMemory"
msgstr "Der GPU ging beim Berechnen dieses Werts der Speicher aus ({reason}). Rufen Sie dispose() für nicht mehr benötigte Arrays auf, oder verwenden Sie kleinere."

msgid "gpuShaderFailed"
msgstr "Die GPU konnte den Shader für diesen Wert nicht kompilieren ({reason}). Berechnen Sie ihn nach configure({ backend: 'cpu' })."

msgid "gpuWorkFailed"
msgstr "Die GPU hat die Befehle für diesen Wert abgelehnt ({reason}). Berechnen Sie ihn nach configure({ backend: 'cpu' })."

msgid "gpuBadBuffer"
msgstr "{operation}: Der GPUBuffer ist nicht verwendbar ({reason}). Übergeben Sie einen, der zum Gerät aus getDevice() gehört und weder zerstört noch gemappt ist."

msgid "cpuOutOfMemory"
msgstr "Die CPU hat keinen Speicher mehr für ein Array mit {size} Elementen vom Typ {dtype}. Geben Sie nicht mehr benötigte Arrays frei, oder arbeiten Sie mit kleineren Teilen."

msgid "calcExpected"
msgstr "calc: In Zeile {line}, Spalte {column} wurde \"{expected}\" erwartet.{excerpt}"

msgid "calcExpectedOperand"
msgstr "calc: In Zeile {line}, Spalte {column} wurde ein Operand erwartet.{excerpt}"

msgid "calcExpectedOperator"
msgstr "calc: In Zeile {line}, Spalte {column} wurde ein Operator erwartet.{excerpt}"

msgid "calcBadToken"
msgstr "calc: \"{token}\" in Zeile {line}, Spalte {column} ist weder Zahl noch Name noch Operator.{excerpt}"

msgid "calcUnknownName"
msgstr "calc: Unbekannter Name \"{name}\" in Zeile {line}, Spalte {column}. Verwenden Sie: {known}.{excerpt}"

msgid "calcArgumentCount"
msgstr "calc: {name} in Zeile {line}, Spalte {column} erwartet {expected} Argument(e), nicht {count}.{excerpt}"

msgid "calcTooDeep"
msgstr "calc: Mehr als {limit} Verschachtelungsebenen in Zeile {line}, Spalte {column}. Teilen Sie die Formel auf.{excerpt}"

msgid "calcBadValue"
msgstr "calc: Der Wert in Zeile {line}, Spalte {column} muss ein Array, eine View mit Größe, ein Scalar oder eine Zahl sein.{excerpt}"

msgid "calcNoArray"
msgstr "calc: Die Formel enthält nur Zahlen. Verwenden Sie darin ein Array, oder rechnen Sie in einfachem JavaScript."

msgid "calcBadCall"
msgstr "calc: Übergeben Sie ein Template, eine Formel mit ihren benannten Werten oder n + 1 Strings und n Werte."

msgid "drawSizeMismatch"
msgstr "draw: {width} × {height} Pixel entsprechen nicht den {size} Elementen des Arrays. Geben Sie eine Breite und eine Höhe an, deren Produkt die Größe ist."

msgid "drawTooLarge"
msgstr "draw: {width} × {height} Pixel sind mehr, als ein Canvas fasst ({side} je Seite, {area} insgesamt). Zeichnen Sie einen Ausschnitt des Arrays."

msgid "drawNoContext"
msgstr "draw: Das Canvas liefert keinen '2d'-Kontext, weil es einen anderen hat oder übertragen wurde. Verwenden Sie ein eigenes Canvas."

msgid "catalogNotFound"
msgstr "open: Der Katalog {name} wurde nicht gefunden. Prüfen Sie den Namen und die Pfade. Versucht: {tried}"

msgid "catalogName"
msgstr "open: {name} kann kein Katalogname sein. Verwenden Sie einen einfachen Namen ohne / \\ : ? # oder %, und geben Sie Ordner in \"paths\" an."

msgid "catalogLocale"
msgstr "{name} ist kein Locale-Name. Verwenden Sie einen wie \"de\", \"de-DE\" oder \"de_DE.UTF-8\"."

msgid "catalogOption"
msgstr "{operation}: {name} muss {expected} sein, ist aber {value}."

msgid "catalogTemplate"
msgstr "Messages: Die Vorlage {template} hat einen Platzhalter im Host. Verschieben Sie ihn in den Pfad."

msgid "catalogCount"
msgstr "getPlural: Die Anzahl ist {count}. Pluralregeln brauchen eine ganze Zahl; runden Sie den Wert."

msgid "catalogNoFacet"
msgstr "useFacet: Das Locale {locale} enthält kein {facet}. Prüfen Sie das vorher mit hasFacet."

msgid "catalogLocaleDisposed"
msgstr "Das Locale {locale} wurde freigegeben. Erzeugen Sie ein neues Locale."

msgid "catalogFailed"
msgstr "open: {name} konnte nicht geöffnet werden: {cause}"

msgid "catalogTooLarge"
msgstr "open: {where}: Die Datei überschreitet die Grenze von {limit} MiB. Teilen Sie den Katalog auf."

msgid "catalogEmpty"
msgstr "open: {where}: Die Datei ist leer. Exportieren Sie den Katalog erneut."

msgid "catalogFormat"
msgstr "open: {where}: Dies ist kein .msg-, .cat-, .po- oder .mo-Katalog. Prüfen Sie den Pfad."

msgid "catalogMacOs"
msgstr "open: {where}: Dies ist eine .cat-Datei von macOS, die nicht unterstützt wird. Öffnen Sie ihre .msg-Quelle."

msgid "catalogRevision"
msgstr "open: {where}: Revision {revision} des .mo-Formats ist unbekannt. Öffnen Sie stattdessen die .po-Quelle."

msgid "catalogDamaged"
msgstr "open: {where}: Die Datei ist bei Byte {offset} von {size} abgeschnitten oder beschädigt. Kompilieren oder kopieren Sie sie erneut."

msgid "catalogCharset"
msgstr "open: {where}: Die Kodierung {charset} wird nicht unterstützt. Speichern Sie die Datei als UTF-8."

msgid "catalogEncodingUnknown"
msgstr "open: {where}: Die Kodierung lässt sich nicht bestimmen: Es ist keine angegeben, und der Text ist kein UTF-8. Speichern Sie die Datei als UTF-8, oder nennen Sie die Kodierung in der Datei oder im Locale, etwa \"de_DE.ISO-8859-1\"."

msgid "catalogEncodingWrong"
msgstr "open: {where}: Der Text hat nicht die angegebene Kodierung {charset}. Speichern Sie die Datei als UTF-8, und geben Sie diese Kodierung an."

msgid "catalogNul"
msgstr "open: {where}: Der Text enthält ein NUL-Byte. Entfernen Sie es, oder speichern Sie die ganze Datei als UTF-8."

msgid "catalogUnexpected"
msgstr "open: {where}: Erwartet wurde {expected}, gefunden wurde {found}."

msgid "catalogUnfinished"
msgstr "open: {where}: Erwartet wurde {expected}, aber die Datei endet. Möglicherweise wurde sie abgeschnitten."

msgid "catalogQuote"
msgstr "open: {where}: Ein Anführungszeichen wird nicht geschlossen. Schließen Sie es, oder setzen Sie einen Backslash davor."

msgid "catalogEscape"
msgstr "open: {where}: {sequence} ist keine Escape-Sequenz. Schreiben Sie einen Backslash doppelt."

msgid "catalogContinuation"
msgstr "open: {where}: Auf den Backslash, der die Zeile fortsetzen würde, folgt ein Leerzeichen. Entfernen Sie eines von beiden."

msgid "catalogNumber"
msgstr "open: {where}: {number} ist keine gültige Nummer für ein Set oder eine Meldung. Verwenden Sie 1 bis {limit}."

msgid "catalogDuplicate"
msgstr "open: {where}: {id} ist doppelt definiert. Entfernen Sie eine Definition."

msgid "catalogPlural"
msgstr "open: {where}: Die Pluralregel {rule} ist nicht lesbar. Korrigieren Sie Plural-Forms im Header."

msgid "catalogPluralTooLarge"
msgstr "open: {where}: Die Pluralregel ist länger als {length} Zeichen oder tiefer als {depth} Ebenen verschachtelt. Vereinfachen Sie sie."
`;
