// The error texts in Japanese, model-translated.
export const po: string = String.raw`
msgid ""
msgstr "Language: ja\nContent-Type: text/plain; charset=UTF-8\n"

msgid "sizeMismatch"
msgstr "{operation}: サイズ {left} と {right} が異なります。両方を同じサイズにしてください。"

msgid "rowMismatch"
msgstr "{operation}: {size} 個の要素は長さ {row} の行に分けられません。サイズの約数を指定してください。"

msgid "maskTooLong"
msgstr "{operation}: マスクの要素は {value} 個、配列の要素は {limit} 個です。マスクを短くしてください。"

msgid "countMismatch"
msgstr "{operation}: ビューは {limit} 個の要素を選択していますが、代入元の要素は {value} 個です。要素ごとに値を 1 つ指定してください。"

msgid "rankMismatch"
msgstr "gslice: サイズが {sizes} 個、ストライドが {strides} 個あります。サイズごとにストライドを 1 つ指定してください。"

msgid "outOfRange"
msgstr "{operation}: インデックス {value} は要素数 {limit} の配列の範囲外です。0 以上 {limit} 未満のインデックスを指定してください。"

msgid "bufferTooSmall"
msgstr "{operation}: {needed} バイトが必要ですが、バッファーは {size} バイトです。バッファーを大きくするか、要素を減らしてください。"

msgid "dtypeMismatch"
msgstr "{operation}: 要素型 {left} と {right} が異なります。一方を astype() で変換してください。"

msgid "wrongDtype"
msgstr "{operation} に渡せるのは {allowed} で、{dtype} は渡せません。配列を astype() で変換してください。"

msgid "unknownDtype"
msgstr "{operation}: {value} は要素型ではありません。{allowed} のいずれかを指定してください。"

msgid "boolSum"
msgstr "{operation}: bool 配列は合計できません。count() を使うか、astype() で変換してください。"

msgid "cannotHold"
msgstr "{operation}: {dtype} では {value} を表現できません。表現できる値か、別の要素型を使ってください（astype() を参照）。"

msgid "notALength"
msgstr "{operation}: {name} が {value} です。0 以上の整数を指定してください。"

msgid "notAnInteger"
msgstr "{operation}: {name} が {value} です。整数を指定してください。"

msgid "badValue"
msgstr "{operation}: {name} が {value} です。{allowed} を指定してください。"

msgid "unknownOption"
msgstr "{operation}: オプション {name} は存在しません。{allowed} を指定してください。"

msgid "notAnOperand"
msgstr "{operation}: {value} はオペランドにできません。Valarray、ビュー、Scalar、数値のいずれかを使ってください。リストは Valarray.from() で変換できます。"

msgid "notAList"
msgstr "{operation}: {value} は要素のリストではありません。型付き配列か反復可能オブジェクトを使ってください。"

msgid "onlyNumbers"
msgstr "{operation}: すべてのオペランドが単なる数値です。いずれかを配列にするか、Math を使ってください。"

msgid "maskHasNoSize"
msgstr "{operation}: マスクビューのサイズは呼び出し時には分かりません。代わりに \"await view.copy()\" を使ってください。"

msgid "notIterable"
msgstr "要素は非同期に読み取られます。await a.data()、await a.toArray()、または for await を使ってください。"

msgid "notAPrimitive"
msgstr "JavaScript の演算子は配列や Scalar には使えません。a + b は a.add(b) と書き、Scalar の数値は await で取得してください。"

msgid "notConstructible"
msgstr "{operation} は直接生成できません。{source} から取得してください。"

msgid "bufferUsage"
msgstr "{operation}: バッファーに GPUBufferUsage.{flag} がありません。このフラグを付けて作成してください。"

msgid "noDeviceYet"
msgstr "fromBuffer: 使用中のデバイスがありません。getDevice() を await するか configure にデバイスを渡し、そのデバイスでバッファーを作成してください。"

msgid "noWebGpu"
msgstr "{operation}: この環境には WebGPU のアダプターがありません。バックエンド 'auto' か 'cpu'、または WebGPU が有効なブラウザーを使ってください。"

msgid "gpuNotLoaded"
msgstr "ライブラリの GPU コードを読み込めませんでした。バンドルのすべてのチャンクを配信するか、バックエンド 'cpu' を使ってください。"

msgid "cpuHasNoDevice"
msgstr "{operation}: バックエンド 'cpu' にはデバイスがありません。バックエンド 'auto' か 'gpu' を設定してください。"

msgid "empty"
msgstr "{operation}: 要素がありません。先に size か count() を確認してください。"

msgid "repeatedIndex"
msgstr "{operation}: ビューが同じ要素を複数回指しています。重複を取り除くか、assign、addAssign、subAssign のいずれかを使ってください。"

msgid "disposed"
msgstr "{operation}: この値は dispose() または scope() の終了によって破棄されています。copy() でコピーを残すか、スコープから返してください。"

msgid "tooLarge"
msgstr "{operation}: 要素数 {size} は上限の {limit} を超えています。データを分割してください。"

msgid "noHostMemory"
msgstr "{operation}: {size} 個の要素に必要なメモリがありません。配列を破棄するか、数を減らしてください。"

msgid "gpuLost"
msgstr "GPU デバイスが失われ（{reason}）、このデータも失われました。配列を作り直してください。新しい配列は新しいデバイスを使います。"

msgid "gpuOutOfMemory"
msgstr "GPU データをさらに {bytes} バイト確保するメモリがありません。不要な配列の dispose() を呼ぶか、配列を小さくしてください。"

msgid "gpuWorkOutOfMemory"
msgstr "この値の計算中に GPU のメモリが不足しました（{reason}）。不要な配列の dispose() を呼ぶか、配列を小さくしてください。"

msgid "gpuShaderFailed"
msgstr "GPU がこの値のシェーダーをコンパイルできませんでした（{reason}）。configure({ backend: 'cpu' }) の後で計算してください。"

msgid "gpuWorkFailed"
msgstr "GPU がこの値のコマンドを拒否しました（{reason}）。configure({ backend: 'cpu' }) の後で計算してください。"

msgid "gpuBadBuffer"
msgstr "{operation}: この GPUBuffer は使えません（{reason}）。getDevice() のデバイスに属し、破棄もマップもされていないものを渡してください。"

msgid "cpuOutOfMemory"
msgstr "{dtype} の要素 {size} 個の配列に必要なメモリが CPU に残っていません。不要な配列を破棄するか、小さく分けて処理してください。"

msgid "calcExpected"
msgstr "calc: {line} 行 {column} 列に \"{expected}\" が必要です。{excerpt}"

msgid "calcExpectedOperand"
msgstr "calc: {line} 行 {column} 列にオペランドが必要です。{excerpt}"

msgid "calcExpectedOperator"
msgstr "calc: {line} 行 {column} 列に演算子が必要です。{excerpt}"

msgid "calcBadToken"
msgstr "calc: {line} 行 {column} 列の \"{token}\" は数値、名前、演算子のいずれでもありません。{excerpt}"

msgid "calcUnknownName"
msgstr "calc: {line} 行 {column} 列の名前 \"{name}\" は不明です。使える名前: {known}。{excerpt}"

msgid "calcArgumentCount"
msgstr "calc: {line} 行 {column} 列の {name} の引数は {count} 個ではなく {expected} 個です。{excerpt}"

msgid "calcTooDeep"
msgstr "calc: {line} 行 {column} 列で入れ子が {limit} 段を超えています。式を分割してください。{excerpt}"

msgid "calcBadValue"
msgstr "calc: {line} 行 {column} 列の値は、配列、サイズのあるビュー、Scalar、数値のいずれかにしてください。{excerpt}"

msgid "calcNoArray"
msgstr "calc: 式に数値しかありません。式の中で配列を使うか、通常の JavaScript で計算してください。"

msgid "calcBadCall"
msgstr "calc: テンプレート、式と名前付きの値、または n + 1 個の文字列と n 個の値を渡してください。"

msgid "drawSizeMismatch"
msgstr "draw: {width} × {height} ピクセルは配列の要素数 {size} と一致しません。積がサイズになる幅と高さを指定してください。"

msgid "drawTooLarge"
msgstr "draw: {width} × {height} ピクセルはキャンバスの上限（1 辺 {side}、全体で {area}）を超えています。配列の一部を描画してください。"

msgid "drawNoContext"
msgstr "draw: キャンバスが別の種類のコンテキストを持っているか転送済みのため、'2d' コンテキストを取得できません。専用のキャンバスを使ってください。"

msgid "catalogNotFound"
msgstr "open: カタログ {name} が見つかりません。名前とパスを確認してください。試したパス: {tried}"

msgid "catalogName"
msgstr "open: {name} はカタログ名にできません。/ \\ : ? # % を含まない名前を使い、フォルダーは \"paths\" に指定してください。"

msgid "catalogLocale"
msgstr "{name} はロケール名ではありません。\"de\"、\"de-DE\"、\"de_DE.UTF-8\" のような名前を指定してください。"

msgid "catalogOption"
msgstr "{operation}: {name} は {expected} でなければなりませんが、{value} です。"

msgid "catalogTemplate"
msgstr "Messages: テンプレート {template} のホスト部分にプレースホルダーがあります。パス部分に移してください。"

msgid "catalogCount"
msgstr "getPlural: 個数が {count} です。複数形の規則には整数が必要なので、丸めてください。"

msgid "catalogNoFacet"
msgstr "useFacet: ロケール {locale} には {facet} がありません。先に hasFacet で確認してください。"

msgid "catalogLocaleDisposed"
msgstr "ロケール {locale} は破棄されています。新しい Locale を作成してください。"

msgid "catalogFailed"
msgstr "open: {name} を開けませんでした: {cause}"

msgid "catalogTooLarge"
msgstr "open: {where}: ファイルが上限の {limit} MiB を超えています。カタログを分割してください。"

msgid "catalogEmpty"
msgstr "open: {where}: ファイルが空です。カタログをエクスポートし直してください。"

msgid "catalogFormat"
msgstr "open: {where}: .msg、.cat、.po、.mo のいずれのカタログでもありません。パスを確認してください。"

msgid "catalogMacOs"
msgstr "open: {where}: macOS の .cat ファイルには対応していません。元の .msg ファイルを開いてください。"

msgid "catalogRevision"
msgstr "open: {where}: .mo 形式のリビジョン {revision} は不明です。代わりに元の .po ファイルを開いてください。"

msgid "catalogDamaged"
msgstr "open: {where}: ファイルが {size} バイト中 {offset} バイト目で途切れているか、破損しています。コンパイルまたはコピーをやり直してください。"

msgid "catalogCharset"
msgstr "open: {where}: エンコーディング {charset} には対応していません。ファイルを UTF-8 で保存してください。"

msgid "catalogEncodingUnknown"
msgstr "open: {where}: エンコーディングを特定できません。宣言がなく、テキストは UTF-8 でもありません。ファイルを UTF-8 で保存するか、ファイル内またはロケール（例: \"de_DE.ISO-8859-1\"）でエンコーディングを指定してください。"

msgid "catalogEncodingWrong"
msgstr "open: {where}: テキストが宣言されたエンコーディング {charset} と一致しません。ファイルを UTF-8 で保存し、そのように宣言してください。"

msgid "catalogNul"
msgstr "open: {where}: テキストに NUL バイトがあります。取り除くか、ファイル全体を UTF-8 で保存してください。"

msgid "catalogUnexpected"
msgstr "open: {where}: {expected} が必要ですが、{found} がありました。"

msgid "catalogUnfinished"
msgstr "open: {where}: {expected} が必要ですが、ファイルが終わっています。途中で切れている可能性があります。"

msgid "catalogQuote"
msgstr "open: {where}: 引用符が閉じられていません。閉じるか、直前にバックスラッシュを付けてください。"

msgid "catalogEscape"
msgstr "open: {where}: {sequence} はエスケープシーケンスではありません。バックスラッシュは 2 つ重ねて書いてください。"

msgid "catalogContinuation"
msgstr "open: {where}: 行を継続するバックスラッシュの後に空白があります。どちらかを取り除いてください。"

msgid "catalogNumber"
msgstr "open: {where}: {number} はセットやメッセージの番号にできません。1 から {limit} までを指定してください。"

msgid "catalogDuplicate"
msgstr "open: {where}: {id} が 2 回定義されています。一方の定義を取り除いてください。"

msgid "catalogPlural"
msgstr "open: {where}: 複数形の規則 {rule} を解釈できません。ヘッダーの Plural-Forms を修正してください。"

msgid "catalogPluralTooLarge"
msgstr "open: {where}: 複数形の規則が {length} 文字を超えているか、入れ子が {depth} 段を超えています。簡潔にしてください。"
`;
