# The headers by which a corpus in CSV, TSV or xlsx is read, and the names of its speakers.
# Case, width, spaces and punctuation do not matter. Only a column of texts is needed.
columns:
  id: [id, dialogue, dialogue_id, dialog, dialog_id, conversation, conversation_id, session, session_id,
       対話, 対話ID, 対話番号, 会話, 会話ID]
  speaker: [speaker, role, who, 話者, 発話者, 話し手]
  text: [text, utterance, sentence, example, phrase, message, 発話, 発話文, 発話内容, 発言, 文, 発話例, 例文, 用例, テキスト]
  intent: [intent, intention, label, class, category, act, tag, 意図, 意図ラベル, 発話意図, ラベル, インテント, 分類, タグ]
  query: [query, 検索条件, クエリ]
  total: [total, 件数]
  labelled_by: [labelled_by, labeled_by]
  start: [start, 開始]
  end: [end, 終了]
speakers:
  user: [user, u, usr, driver, customer, participant, ユーザー, ユーザ, 運転手, 運転者, ドライバー, 利用者, 客, 参加者]
  system: [system, s, sys, assistant, bot, agent, operator, wizard, システム, オペレーター, オペレータ, アシスタント]
