マクドナルド: {genre: ハンバーガー, words: [マック, マクド, "McDonald's"]}
はま寿司: {genre: 回転寿司, reading: ハマズシ}
