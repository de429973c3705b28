//! The words of each language that carry grammar and no topic.
//!
//! A model wrote these lists, and no native speaker has checked them. Published stop lists are made to
//! shrink an index, not to read a question. Short ones, like Lucene's for English, lack `how`, `what` and
//! `do`. Longer ones, like stopwords-iso's, hold `get`, `let`, `else` and `while`, which a manual is about.
//!
//! A list has articles, pronouns, auxiliaries, common prepositions and conjunctions, and question words.
//! It has no negation, which changes what is asked, and should have nothing that is a likely topic once
//! folded: not French `son` (sound), nor German `wäre` (`Ware`).
//!
//! Chinese, Japanese and Thai words are cut out of a run of text wherever they stand, so those lists have
//! only what is seldom part of another word, and a word comes before any that it holds.

/// In lower case, and parted by single spaces.
#[inline(always)]
pub(super) fn of(piece: &str) -> &'static str {
    match piece {
        "ar" => {
            "أن إن أنا أنت أو أي أين إذا إلى التي الذي الذين بها به تلك ذلك على عن عند عندما في فيه فيها \
            قد كان كانت كيف كيفية لكن لماذا له لها ما ماذا متى مع من نحن هذا هذه هل هم هو هي و يكون تكون \
            يمكن يمكنني يجب"
        }
        "cs" => {
            "a aby ale ani by bych byl byla bylo byly co což do ho i jak jaká jaké jaký jako je jeho \
            jejich její jsem jsme jsou jste já k kam kde kdo kdy když ke která které který kteří lze mi \
            mohu moje mám můj můžu může na nebo o od po pokud pro proč při s se si ta tak tato ten tento \
            to toto u v ve z za ze že"
        }
        "da" => {
            "af at blev bliver de dem den denne deres det dette din disse dit du eller en er et for fra \
            har havde hvad hvem hvilke hvilken hvilket hvis hvor hvordan hvorfor hvornår i jeg kan kunne \
            man med men mig min mine mit og om på sig sin skal skulle som til ved vi vil ville være"
        }
        "de" => {
            "aber als am an auch auf aus bei beim bin bis da darf das dass dem den denn der des dich die \
            dies diese diesem diesen dieser dieses dir du durch ein eine einem einen einer eines er es \
            für gibt habe haben hat hatte ich ihr ihre im in ins ist kann können man mein meine meinem \
            meinen meiner mich mir mit muss müssen nach ob oder sein seine sich sie sind so soll sollte \
            um und uns vom von vor wann war warum was welche welchem welchen welcher welches wenn wer \
            werden weshalb wie wieso wir wird wo wurde wurden zu zum zur über"
        }
        "el" => {
            "αλλά αν από αυτά αυτές αυτή αυτό αυτός για γιατί εγώ είμαι είναι ένα ένας ενός έχει έχουν \
            έχω η ή ήταν θα και με μια μιας μου μπορεί μπορώ να ο οι όταν ότι ποια ποιο ποιος πότε που \
            πού πρέπει πως πώς σας σε στα στη στην στις στο στον στους τα τη την της τι τις το τον του \
            τους των ως"
        }
        "es" => {
            "a al como con cual cuando cuál cuáles cuándo cómo de debe debo del desde donde dónde el ella \
            ellos en entre era es esa ese eso esta estas este esto estos está están fue ha hago han hay \
            he la las le les lo los me mi mis nos o para pero por porque puede pueden puedo que quien \
            quién qué se ser si sobre son su sus te tu tus un una unas unos y yo él"
        }
        "fa" => {
            "آن آنها آیا از است اما اگر او این با باید باشد برای به بود تا را شد شده شما شود که کجا کدام \
            کنم کنیم ما من می میتوان میتوانم میشود ها های هست هستند هم و یا یک چرا چطور چه چگونه چیست در"
        }
        "fi" => {
            "että he hän ja joka jos jotka kanssa koska kuin kuinka kuka kun me mihin mikä miksi milloin \
            minun minä missä mistä miten mitkä mitä mutta ne nämä olen oli olla on onko ovat se sekä sen \
            sinä sitä tai te tämä tämän vai voi voiko voin voinko"
        }
        "fr" => {
            "a ai au aux avec c ce ceci cela ces cet cette comme comment d dans de des dois doit donc \
            dont du elle elles en est est-ce et faut il ils j je l la le les leur leurs lui m ma mais me mes \
            moi mon nos notre nous on ont ou où par peut peux pour pourquoi puis qu qu'est-ce quand que quel \
            quelle quelles quels qui quoi s sa se ses si sont suis sur t tu un une vos votre vous y à \
            était être"
        }
        "he" => {
            "אבל או אותה אותו איזה איזו איך איפה אלה אם אנחנו אני אפשר אשר את אתה גם האם הוא היא היה היכן \
            הם הן זאת זה זו יכול יש כדי כי כיצד לי למה מדוע מה מהו מהי מי מן מתי על עם של שלי"
        }
        "hi" => {
            "अगर आप इन इस इसका इसे उन उस एक और कब करूं करें कहाँ कहां का कि किस की के कैसे को कौन क्या \
            क्यों जब जो तो था थी थे ने पर भी मुझे में मेरा मेरी मेरे मैं यदि यह या ये लिए लेकिन वह वे \
            सकता सकती सकते से हम हूँ हूं है हैं हो"
        }
        "hu" => {
            "a ahol aki akkor amely ami amikor az azok azt de egy ez ezek ezt ha hogy hogyan hol honnan \
            hova is kell ki lehet lesz mely melyik mert mi mik mikor milyen mint mit miért te tudok \
            tudom vagy vagyok van vannak volt én és ő ők"
        }
        "id" => {
            "ada adalah agar akan aku anda apa apakah atau bagaimana bagi bahwa bisa bisakah dalam dan \
            dapat dari dengan di dia dimana harus ia ini itu jika juga kalau kami kamu kapan karena ke \
            kenapa kepada kita mana mengapa mereka oleh pada saya sebagai sebuah siapa sudah telah \
            tentang tetapi untuk yaitu yang"
        }
        "it" => {
            "a ad agli ai al all alla alle allo che chi ci come con cos cosa cui da dal dall dalla degli \
            dei del dell della delle dello deve devo di dove e ed essere faccio fra gli ha hanno ho i il \
            in io l la le lo loro ma mi mia miei mio ne negli nei nel nell nella nelle noi o per perché \
            posso può qual quale quali quando quella quello questa queste questi questo se si sono su \
            sua sui sul sull sulla suo tra un una uno è"
        }
        "ja" => {
            "どうすれば どうやって どのように どうしたら でしょうか どうして について ください \
            ですか ますか なぜ"
        }
        "ko" => {
            "그 그것 그리고 나는 내 내가 누가 또는 및 무슨 무엇 무엇을 무엇인가요 뭐 어느 어디 어디서 \
            어디에 어떤 어떻게 언제 왜 우리 위한 위해 이 이것 있나요 있는 저는 제가 하나요 하는 하려면 \
            하지만 합니까 대한 대해"
        }
        "nl" => {
            "aan als ben bij dan dat de deze die dit door een en er haar had heb hebben heeft het hij hoe \
            hun ik in is je jij jouw kan kun kunnen kunt maar me men met mij mijn moet moeten naar of om \
            ons onze op over te tot u uit uw van voor waar waarom wanneer was wat we welk welke werd wie \
            wij worden wordt zal ze zich zij zijn zou"
        }
        "no" => {
            "av at ble blir de deg dei dem den denne deres det dette din disse ditt du eg ein eit eller \
            en er et for fra frå hadde har hva hvem hvilke hvilken hvilket hvis hvor hvordan hvorfor i \
            jeg kan korleis kunne kva kvifor man med meg men min mine mitt når og om på seg sin skal \
            skulle som til ved vi vil ville være å"
        }
        "pl" => {
            "a aby albo ale by być był była było co czy czym dla dlaczego do gdy gdzie go i ich ja jak \
            jaka jaki jakie jako je jego jej jest jestem jeśli jeżeli kiedy kto która które który lub ma \
            mam mi mogę moja moje może można mój na o od oraz po przez przy się są ta te tego tej ten to \
            tym w we z za ze że żeby"
        }
        "pt" => {
            "a ao aos as com como da das de deve devo do dos e ela elas ele eles em entre essa esse esta \
            este está estão eu faço foi há isso isto mas me meu meus minha minhas na nas no nos num numa \
            o onde os ou para pela pelo pode podem por porque posso quais qual quando que quem se ser \
            seu seus sobre sua suas são tem um uma umas uns você à às é"
        }
        "ro" => {
            "a acest aceasta această aceste acesta al ale am ar are au ca care ce cel cea cine cu cum \
            când că dacă dar de despre din e ea ei el este eu fi fost la le lor lui mea meu mă o pe \
            pentru poate pot prin sau se sunt să trebuie un unde unei unui în și şi"
        }
        "ru" => {
            "а бы был была были было быть в вам вас во вы где для до его ее если есть же за зачем и из \
            или их к как какая какие каким какое какой ко когда которая которые который кто куда ли мне \
            мной могу может можно мои мой моя мы на надо нам нас но нужно о об он она они оно от по \
            почему при с со так такое то ты у чем что чтобы эта эти это этого этой этот я"
        }
        "sv" => {
            "att av blev blir de dem den denna deras dessa det detta din ditt du eller en ett från för \
            hade har hur i jag kan kunde man med men mig min mina mitt måste när och om på sig sin ska \
            skall skulle som till vad varför vem vi vid vilka vilken vilket är"
        }
        "th" => {
            "เกี่ยวกับ อย่างไร เมื่อไหร่ หรือไม่ เมื่อไร สำหรับ ที่ไหน ได้ไหม ยังไง ทำไม อะไร ครับ หรือ \
            และ ค่ะ"
        }
        "tr" => {
            "ama bana ben benim bir biz bu bunlar bunu da de diye en eğer gibi hangi hangisi için ile ise \
            kadar ki kim mi mu mü mı midir mıdır nasıl ne neden nedir nerede nereden nereye niçin niye o \
            olan olarak onlar onu sen siz ve veya ya şu"
        }
        "uk" => {
            "а або але би був була були було бути в вам вас ви вона вони воно від він де для до же з за \
            зі й його коли куди ми мене мені може можна можу мої моя мій на навіщо нам нас о по при про \
            та таке ти то треба у хто це цей цього ця ці чи чим чому що щоб я як яка яке який якщо які є \
            і із їх її"
        }
        // Few, because folding takes the tones off: `đang` would also be `đăng`, as in `đăng nhập`.
        "vi" => {
            "bởi các cho của được gì hoặc khi là nào nếu những nhưng này ở rằng sẽ thì tôi trong và vào \
            với"
        }
        "zh" => {
            "为什么 為什麼 怎么样 怎麼樣 是什么 是什麼 如何 怎么 怎麼 怎样 怎樣 什么 什麼 哪里 哪裡 哪些 \
            哪个 哪個 是否 能否 可以 请问 請問 我们 我們 的 在 吗 嗎 呢"
        }
        _ => "",
    }
}
