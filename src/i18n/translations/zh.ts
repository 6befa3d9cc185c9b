// The error texts in Simplified Chinese, model-translated.
export const po: string = String.raw`
msgid ""
msgstr "Language: zh\nContent-Type: text/plain; charset=UTF-8\n"

msgid "sizeMismatch"
msgstr "{operation}：大小 {left} 与 {right} 不同。请使两者大小相同。"

msgid "rowMismatch"
msgstr "{operation}：{size} 个元素无法分成长度为 {row} 的行。请使用大小的约数。"

msgid "maskTooLong"
msgstr "{operation}：掩码有 {value} 个元素，而数组有 {limit} 个。请缩短掩码。"

msgid "countMismatch"
msgstr "{operation}：视图选中 {limit} 个元素，而源有 {value} 个。请为每个元素提供一个值。"

msgid "rankMismatch"
msgstr "gslice：有 {sizes} 个大小和 {strides} 个步长。请为每个大小提供一个步长。"

msgid "outOfRange"
msgstr "{operation}：索引 {value} 超出了含 {limit} 个元素的数组的范围。请使用不小于 0 且小于 {limit} 的索引。"

msgid "bufferTooSmall"
msgstr "{operation}：需要 {needed} 字节，而缓冲区只有 {size} 字节。请使用更大的缓冲区或减少元素。"

msgid "dtypeMismatch"
msgstr "{operation}：元素类型 {left} 与 {right} 不同。请用 astype() 转换其中一个。"

msgid "wrongDtype"
msgstr "{operation} 接受 {allowed}，不接受 {dtype}。请用 astype() 转换数组。"

msgid "unknownDtype"
msgstr "{operation}：{value} 不是元素类型。请使用 {allowed} 之一。"

msgid "boolSum"
msgstr "{operation}：bool 数组不能求和。请使用 count()，或用 astype() 转换。"

msgid "cannotHold"
msgstr "{operation}：{dtype} 无法表示 {value}。请使用它能表示的值，或改用其他元素类型（参见 astype()）。"

msgid "notALength"
msgstr "{operation}：{name} 为 {value}。请使用不小于 0 的整数。"

msgid "notAnInteger"
msgstr "{operation}：{name} 为 {value}。请使用整数。"

msgid "badValue"
msgstr "{operation}：{name} 为 {value}。请使用 {allowed}。"

msgid "unknownOption"
msgstr "{operation}：没有选项 {name}。请使用 {allowed}。"

msgid "notAnOperand"
msgstr "{operation}：{value} 不是操作数。请使用 Valarray、视图、Scalar 或数字；列表可用 Valarray.from() 转换。"

msgid "notAList"
msgstr "{operation}：{value} 不是元素列表。请使用类型化数组或可迭代对象。"

msgid "onlyNumbers"
msgstr "{operation}：所有操作数都是普通数字。请将其中一个改为数组，或使用 Math。"

msgid "maskHasNoSize"
msgstr "{operation}：调用时无法得知掩码视图的大小。请改用 \"await view.copy()\"。"

msgid "notIterable"
msgstr "元素是异步读取的。请使用 await a.data()、await a.toArray() 或 for await。"

msgid "notAPrimitive"
msgstr "JavaScript 的运算符不适用于数组和 Scalar。请将 a + b 写作 a.add(b)，并用 await 获取 Scalar 的数值。"

msgid "notConstructible"
msgstr "{operation} 不能直接构造。它来自 {source}。"

msgid "bufferUsage"
msgstr "{operation}：缓冲区缺少 GPUBufferUsage.{flag}。请在创建时加上该标志。"

msgid "noDeviceYet"
msgstr "fromBuffer：没有正在使用的设备。请 await getDevice() 或将你的设备传给 configure，再在该设备上创建缓冲区。"

msgid "noWebGpu"
msgstr "{operation}：此环境没有 WebGPU 适配器。请使用后端 'auto' 或 'cpu'，或使用已启用 WebGPU 的浏览器。"

msgid "gpuNotLoaded"
msgstr "库的 GPU 代码未能加载。请提供打包产物的所有分块，或使用后端 'cpu'。"

msgid "cpuHasNoDevice"
msgstr "{operation}：后端 'cpu' 没有设备。请配置后端 'auto' 或 'gpu'。"

msgid "empty"
msgstr "{operation}：没有元素。请先检查 size 或 count()。"

msgid "repeatedIndex"
msgstr "{operation}：视图多次指向同一元素。请去除重复项，或使用 assign、addAssign 或 subAssign。"

msgid "disposed"
msgstr "{operation}：该值已被 dispose() 释放，或已在 scope() 结束时释放。请用 copy() 保留副本，或将其从作用域中返回。"

msgid "tooLarge"
msgstr "{operation}：{size} 个元素超过了上限 {limit}。请拆分数据。"

msgid "noHostMemory"
msgstr "{operation}：内存不足以容纳 {size} 个元素。请释放数组，或减少用量。"

msgid "gpuLost"
msgstr "GPU 设备已丢失（{reason}），此数据也随之丢失。请重新创建数组：新数组会使用新设备。"

msgid "gpuOutOfMemory"
msgstr "内存不足以再容纳 {bytes} 字节的 GPU 数据。请对不再需要的数组调用 dispose()，或使用更小的数组。"

msgid "gpuWorkOutOfMemory"
msgstr "GPU 在计算此值时内存不足（{reason}）。请对不再需要的数组调用 dispose()，或使用更小的数组。"

msgid "gpuShaderFailed"
msgstr "GPU 无法编译此值的着色器（{reason}）。请在 configure({ backend: 'cpu' }) 之后再计算。"

msgid "gpuWorkFailed"
msgstr "GPU 拒绝了此值的命令（{reason}）。请在 configure({ backend: 'cpu' }) 之后再计算。"

msgid "gpuBadBuffer"
msgstr "{operation}：无法使用该 GPUBuffer（{reason}）。请传入属于 getDevice() 所返回设备、且未销毁也未映射的缓冲区。"

msgid "cpuOutOfMemory"
msgstr "CPU 的剩余内存不足以容纳含 {size} 个 {dtype} 元素的数组。请释放不再需要的数组，或分成更小的部分处理。"

msgid "calcExpected"
msgstr "calc：第 {line} 行第 {column} 列应为 \"{expected}\"。{excerpt}"

msgid "calcExpectedOperand"
msgstr "calc：第 {line} 行第 {column} 列应为操作数。{excerpt}"

msgid "calcExpectedOperator"
msgstr "calc：第 {line} 行第 {column} 列应为运算符。{excerpt}"

msgid "calcBadToken"
msgstr "calc：第 {line} 行第 {column} 列的 \"{token}\" 不是数字、名称或运算符。{excerpt}"

msgid "calcUnknownName"
msgstr "calc：第 {line} 行第 {column} 列的名称 \"{name}\" 未知。可用名称：{known}。{excerpt}"

msgid "calcArgumentCount"
msgstr "calc：第 {line} 行第 {column} 列的 {name} 需要 {expected} 个参数，而不是 {count} 个。{excerpt}"

msgid "calcTooDeep"
msgstr "calc：第 {line} 行第 {column} 列的嵌套超过 {limit} 层。请拆分公式。{excerpt}"

msgid "calcBadValue"
msgstr "calc：第 {line} 行第 {column} 列的值必须是数组、大小已知的视图、Scalar 或数字。{excerpt}"

msgid "calcNoArray"
msgstr "calc：公式中只有数字。请在其中使用数组，或直接用 JavaScript 计算。"

msgid "calcBadCall"
msgstr "calc：请传入模板、公式及其命名值，或 n + 1 个字符串和 n 个值。"

msgid "drawSizeMismatch"
msgstr "draw：{width} × {height} 像素与数组的 {size} 个元素不符。请给出乘积等于数组大小的宽度和高度。"

msgid "drawTooLarge"
msgstr "draw：{width} × {height} 像素超过了画布的上限（每边 {side}，总计 {area}）。请绘制数组的一个切片。"

msgid "drawNoContext"
msgstr "draw：画布已有其他类型的上下文或已被转移，无法提供 '2d' 上下文。请使用单独的画布。"

msgid "catalogNotFound"
msgstr "open：未找到消息目录 {name}。请检查名称和路径。已尝试：{tried}"

msgid "catalogName"
msgstr "open：{name} 不能用作消息目录名。请使用不含 / \\ : ? # 或 % 的名称，并将文件夹写在 \"paths\" 中。"

msgid "catalogLocale"
msgstr "{name} 不是区域设置名称。请使用 \"de\"、\"de-DE\" 或 \"de_DE.UTF-8\" 这样的名称。"

msgid "catalogOption"
msgstr "{operation}：{name} 必须是 {expected}，但实际为 {value}。"

msgid "catalogTemplate"
msgstr "Messages：模板 {template} 的主机部分含有占位符。请将其移到路径中。"

msgid "catalogCount"
msgstr "getPlural：数量为 {count}。复数规则需要整数，请先取整。"

msgid "catalogNoFacet"
msgstr "useFacet：区域设置 {locale} 不含 {facet}。请先用 hasFacet 检查。"

msgid "catalogLocaleDisposed"
msgstr "区域设置 {locale} 已被释放。请创建新的 Locale。"

msgid "catalogFailed"
msgstr "open：无法打开 {name}：{cause}"

msgid "catalogTooLarge"
msgstr "open：{where}：文件超过了 {limit} MiB 的上限。请拆分消息目录。"

msgid "catalogEmpty"
msgstr "open：{where}：文件为空。请重新导出消息目录。"

msgid "catalogFormat"
msgstr "open：{where}：这不是 .msg、.cat、.po 或 .mo 消息目录。请检查路径。"

msgid "catalogMacOs"
msgstr "open：{where}：这是 macOS 的 .cat 文件，不受支持。请打开其 .msg 源文件。"

msgid "catalogRevision"
msgstr "open：{where}：.mo 格式的修订版 {revision} 未知。请改为打开 .po 源文件。"

msgid "catalogDamaged"
msgstr "open：{where}：文件在第 {offset} 字节处（共 {size} 字节）被截断或已损坏。请重新编译或复制。"

msgid "catalogCharset"
msgstr "open：{where}：不支持编码 {charset}。请将文件保存为 UTF-8。"

msgid "catalogEncodingUnknown"
msgstr "open：{where}：无法确定编码：未声明编码，且文本不是 UTF-8。请将文件保存为 UTF-8，或在文件或区域设置中指明编码，例如 \"de_DE.ISO-8859-1\"。"

msgid "catalogEncodingWrong"
msgstr "open：{where}：文本不符合所声明的编码 {charset}。请将文件保存为 UTF-8 并如此声明。"

msgid "catalogNul"
msgstr "open：{where}：文本含有 NUL 字节。请将其删除，或将整个文件保存为 UTF-8。"

msgid "catalogUnexpected"
msgstr "open：{where}：应为 {expected}，但实际为 {found}。"

msgid "catalogUnfinished"
msgstr "open：{where}：应为 {expected}，但文件已结束。文件可能被截断了。"

msgid "catalogQuote"
msgstr "open：{where}：引号未闭合。请将其闭合，或在其前面加反斜杠。"

msgid "catalogEscape"
msgstr "open：{where}：{sequence} 不是转义序列。反斜杠请写成两个。"

msgid "catalogContinuation"
msgstr "open：{where}：用于续行的反斜杠后面有空白。请删除其中之一。"

msgid "catalogNumber"
msgstr "open：{where}：{number} 不能用作消息集或消息的编号。请使用 1 到 {limit}。"

msgid "catalogDuplicate"
msgstr "open：{where}：{id} 被定义了两次。请删除其中一个定义。"

msgid "catalogPlural"
msgstr "open：{where}：无法解析复数规则 {rule}。请更正文件头中的 Plural-Forms。"

msgid "catalogPluralTooLarge"
msgstr "open：{where}：复数规则超过 {length} 个字符，或嵌套超过 {depth} 层。请将其简化。"
`;
