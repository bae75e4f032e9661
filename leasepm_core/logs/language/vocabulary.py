"""The usual words of maintenance logs, by meaning, in the languages that we know.

A `*` stands for the rest of a word or a compound, and `_` joins a phrase. Case and accents don't
count. Chinese, Japanese and Korean words are found anywhere in the text.
"""

_REPAIR = """
    repair repairs repairing fix reparatur* instandsetzung* réparation* dépannage* reparación
    reparaciones reparo reparação conserto riparazion* reparatie* napraw* oprava opravy reparasjon*
    korjaus* onarım* javítás* perbaikan 修理 维修 維修 修复 수리
"""
_FAILURE = """
    failure failures fail failed fault faults breakdown breakdowns break_down corrective cm em
    unplanned unscheduled emergency reactive breakfix break_fix malfunction
    non_planned not_planned un_planned non_scheduled not_scheduled un_scheduled
    störung* ausfall ausfälle ungeplant* korrektiv* defekt
    panne pannes correctif* curatif* curative défaillance* non_planifié*
    avería* falla fallas fallo fallos correctiv* no_programad*
    no_planificad* falha falhas corretiv* avaria* quebra quebras não_programad*
    guasto guasti correttiv* rottura storing* correctie*
    ongepland* nieplanow* non_pianificat* non_programmat* não_planejad* oplanerad* imprévu*
    awari* usterk* poruch* porucha haveri* avhjälpande fel feil fejl nedbrud akut βλάβη
    vika viat vikaantuminen korjaava arıza* plansız meghibásodás*
    defecțiun* avarie corectiv* отказ* поломк* авари* неисправност* внепланов* kerusakan
    故障 抢修 搶修 事后 事後 非计划 计划外 突発 고장 사후
"""
_PM = """
    pm pms p_m ppm preventive preventative planned scheduled periodic overhaul overhauls
    wartung* präventiv* vorbeugend* geplant* préventi* planifié* systématique
    preventiv* programad* planificad* planejad* programmat* gepland*
    prewencyjn* przegląd* planow* konserwacj* förebyggande forebyggende planerat planerad
    ennakkohuolto määräaikaishuolto ennakoiva önleyici periyodik planlı koruyucu megelőző
    профилакти* планов* ппр pencegahan
    保养 保養 预防 預防 予防 定期 计划 計画 예방 정기
"""
_UPKEEP = """
    maintenance maint service services servicing serviced instandhaltung entretien entretiens
    mantenimiento* manutenção manutenções manutenzion* onderhoud* underhåll vedligehold*
    vedlikehold* huolto huollot bakım* údržba karbantartás* mentenanță revizie то обслуживани*
    perawatan pemeliharaan 维护 維護 保全 정비 보전
"""
_IDLE = """
    changeover* change_over tool_change format_change product_change setup set_up lunch lunch_break
    meal_break coffee_break tea_break no_material* no_operator* no_order* no_demand no_staff
    material_shortage waiting_for_material* starved starvation meeting training
    rüsten rüstzeit umrüst* formatwechsel pause mittagspause kein_material materialmangel
    kein_personal personalmangel kein_auftrag changement_de_format changement_de_série
    manque_matière manque_de_matière pause_déjeuner cambio_de_formato almuerzo descanso
    falta_de_material sin_material sin_operario troca_de_formato almoço cambio_formato pausa
    pausa_pranzo mancanza_materiale ombouw* omstel* pauze lunchpauze geen_materiaal przezbrojeni*
    przerwa brak_materiału omställning переналадка обед 换型 换模 缺料 待料 段取 休憩
"""
_COUNT = """
    mile miles mileage km kms *kilomet* odomet* cycles cycle_count* strokes stroke_count* shots
    shot_count* meilen zyklen takte hübe millas ciclos cicli chilometr* quilomet* przebieg
    пробег км 里程 公里 走行距離
"""

KINDS = {
    "failure": _FAILURE + _REPAIR.replace("维修 維修", ""),
    "pm": _PM,
    "end": "end censored censor suspension suspended ende fin fim fine einde koniec",
    "ignore": _IDLE,
    "upkeep": _UPKEEP,
    "filler": """
        work order job visit stop stoppage downtime event of observation machine equipment task
        de di da do la daily weekly monthly quarterly annual yearly routine regular mechanical
        electrical hydraulic intervention parada paro arrêt fermo stillstand 维修 維修 性 停机
    """,
}
"""The words in cells that tell failures from PMs, and in the names of files and sheets."""

HEADERS = {
    "failure": _FAILURE,
    "repair": _REPAIR,
    "pm": """
        pm pms ppm preventive preventative wartung* präventiv* préventi* preventiv* przegląd*
        planned_maintenance scheduled_maintenance 保养 保養 预防 予防 예방
    """,
    "upkeep": _UPKEEP,
    "asset": """
        asset assets assetnum assetid equipment equip eqp eq equnr machine* maschine* anlage*
        gerät* équipement* matériel equipo* máquina* equipamento* activo ativo macchin* impianto
        apparecchiatura attrezzatura installatie apparaat maszyn* urządzeni* stroj zařízení
        maskin* utrustning udstyr utstyr kone laite makine* makina* ekipman* gép berendezés
        utilaj echipament mașina оборудовани* станок машина агрегат mesin peralatan
        设备 設備 机器 機器 机台 機械 号機 装置 설비 장비 기계
    """,
    "thing": """
        plate registration vin kennzeichen immatriculation matrícula targa kenteken
        system unit device vehicle serial tag object objekt resource fleet rig pump press engine
        motor compressor turbine truck crane robot forklift lathe mill conveyor boiler chiller
        generator excavator loader aircraft bus locomotive elevator lift oven furnace extruder
        printer transformer cnc pumpe presse fahrzeug* kompressor pompe véhicule bomba prensa
        vehículo veículo pompa pressa prasa pres torno tokarka
    """,
    "place": """
        line item location floc tplnr station cell workstation work_center work_centre linie ligne
        línea linha technischer_platz arbeitsplatz poste_technique
    """,
    "site": """
        site plant factory hall building branch depot facility werk standort gebäude usine planta
        fábrica stabilimento zakład
    """,
    "model": "model make manufacturer brand family modell hersteller modèle modelo marca 型号 型式",
    "type": """
        type worktype pmtype event kind category cat
        activity action class code nature auart art *sart
        typ *typ *type ereignis kategorie tipo tipologia evento categoría catégorie événement
        clase *soort rodzaj druh tyyppi laji tür türü tip tipi típus тип вид jenis
        类型 類型 类别 種別 種類 区分 유형 구분
    """,
    "status": """
        status *status state stat sttxt statut état estado estatus situação situación stato
        κατάσταση
        zustand toestand stan stav tila durum durumu állapot státusz stare статус состояние
        状态 狀態 状態 状況 ステータス 상태
    """,
    "start": """
        start* begin* began actstart *start *beginn anfang* *anfang début inicio inizio comienzo
        aanvang początek rozpoczęci* začátek zahájení alku* aloitus* başlangıç* başlama kezdet*
        kezdés început начал* mulai 开始 開始 发生 発生 시작 발생
    """,
    "end": """
        end ended ends enddate endtime enddatum endzeit* endtermin finish* *finish actfinish
        completed
        completion complete done restored resolved fixed repaired resumed restart* returned ready
        back up released recovered running_again in_service ende *ende fertig* behoben erledigt
        wiederanlauf wieder fin remise reprise redémarrage terminé final finalización término
        reanudación fim conclusão retorno fine termine ripristino ripartenza eind* *einde gereed
        koniec zakończeni* konec ukončení slut* klar loppu* päättyi bitiş* befejezés vége sfârșit
        окончани* конец завершени* selesai 结束 結束 終了
        完成 完了 恢复 復旧 종료 완료
    """,
    "from": "from since von ab seit desde de du da dal dalle van od från fra с",
    "to": "to until till bis hasta até a au al alle tot do til по до",
    "date": """
        date dates datetime timestamp when on at dt datum *datum *date zeitpunkt *zeitpunkt fecha
        data dato päivämäärä pvm tarih* дата tanggal 日期 日付 日時 날짜 일자 일시
    """,
    "time": """
        time times *time zeit *zeit temps tiempo tempo tijd *tijd czas čas tid *tid aika *aika
        zaman* idő timp время waktu 时间 時間 시간
    """,
    "clock": """
        clock time_of_day tod uhrzeit uhr heure hora horário ora orario tijdstip godzina klockslag
        kl klo kellonaika saat saati jam 时刻 時刻 시각
    """,
    "duration": """
        duration dur downtime* ttr mttr elapsed length took time_to_repair time_spent time_taken
        dauer *dauer ausfallzeit* stillstandszeit* stillstandzeit* auszt durée duración duração
        durata duur *duur trwania trvání doba varaktighet varighed varighet kesto süre* időtartam
        длительность продолжительность durasi lama 时长 時長 工期 所要 耗时 历时 소요
    """,
    "stop": """
        down stop stopp* stops outage time_lost lost_time hours_lost lost_hours minutes_lost
        lost_minutes offline out_of_service idle unavailable stillstand*
        ausfall* arrêt* immobilisation indisponibilité parad* paro inactividad detenido fermo
        fermata stilstand* przest* postój postoju prostoj* odstávk* stillestånd* driftstopp*
        nedetid seisokki* seisonta* duruş* állásidő leállás* staționare простой простоя
        停机 停機 停止 정지 비가동
    """,
    "meter": _COUNT
    + """
        meter *meter reading age ages cumulative cum accumulated running runtime operating run
        usage smu smr counter engine_hours engine_hrs machine_hours lifetime since_new
        betriebsstunde*
        betriebszeit laufzeit laufstunden *zähler zähler* alter kumuliert* compteur cumul*
        fonctionnement de_marche horómetro horímetro contador acumulad* edad idade operación
        funcionamiento operação contaore funzionamento draaiuren bedrijfsuren *teller
        tellerstand motogodzin* licznik* motohodin* drifttid drifttimmar käyttötunnit sayaç
        çalışma üzemóra наработка моточас* 运行 運転 稼働 累计 累積 读数 가동 누적
    """,
    "count": _COUNT,
    "gap": """
        between tbf mtbf gap gaps interarrival inter_arrival interfailure inter_failure uptime
        since_last since_previous zwischen *abstand entre tra fra_guasti tussen między mezi mellan
        arası между 间隔 間隔 간격
    """,
    "since": "since seit depuis desde sinds",
    "life": """
        ttf mttf life to_failure until_failure before_failure bis_zum_ausfall lebensdauer
        avant_panne hasta_el_fallo hasta_la_falla até_a_falha 寿命
    """,
    "cost": """
        time_cost time_costs
        cost costs *cost price charge charges spend expense expenses kosten *kosten preis coût
        coûts prix costo costos coste costes precio custo custos costi prezzo kostprijs koszt*
        náklady cena kostnad* omkostning* kustannu* hinta maliyet* költség* стоимость затраты
        biaya 费用 費用 成本 コスト 비용
    """,
    "amount": """
        amount invoice invoiced value betrag rechnung* montant importe valor importo bedrag kwota
        belopp tutar eur euro usd gbp chf pln czk sek nok dkk huf brl inr cny rmb jpy keur teur
        сумма 金额 金額 금액
    """,
    "lost": """
        lost loss losses production output revenue opportunity penalty produktion* *verlust*
        entgang* perte* manque_à_gagner pérdida* perdid* producción lucro perda* produção mancat*
        perdit* produzione productie* *verlies *derving strat straty utracon* produkcj* ztrát*
        *bortfall* kayıp kaybı потер* упущен* 损失 損失 손실
    """,
    "currency": "currency curr währung devise moneda moeda valuta waluta валюта 币种 通貨",
    "order": """
        order wo wonum workorder ticket notification request job case incident aufnr qmnum
        auftrag* meldung* ot ordre bon orden ordem os ordine odl werkorder zleceni* zakázka
        заказ наряд 工单 单号 伝票
    """,
    "id": """
        serial
        id no nr num number ref reference key seq index row n nummer *nummer *nr número numer
        číslo номер 编号 編號 番号 序号 번호
    """,
    "unit": """
        unit units uom einheit *einheit unité unidad unidade unità eenheid jednostka jednotka enhet
        yksikkö birim* единица ед 单位 単位 단위
    """,
    "year": "year yr yyyy jahr année an año ano anno jaar rok år vuosi yıl év год tahun 年 년",
    "month": """
        month mon mo mm monat mois mes mese maand miesiąc měsíc månad måned kuukausi ay hónap месяц
        bulan 月 월
    """,
    "day": "day dd tag jour día giorno dag dzień den päivä gün nap день hari 日 일",
    "hour": "hour hr hh stunde heure hora ora uur godzina hodina timme tunti saat óra час 时 時 시",
    "minute": "minute min mm mi minuto minuut minuta minut minuutti dakika perc минута 分 분",
    "actual": """
        actual act actstart actfinish ist ist* tatsächlich* réel* real reale effettiv* werkelijk*
        rzeczywist* faktisk фактическ* 实际 実績 실제
    """,
    "planned": """
        planned plan sched* target targ* due estimate* est expected budget* basic standard std_time
        soll* geplant* plan* eck* fällig* prévu* prévision* planifié* previst* programad* estimad*
        gepland* планов* 计划 予定 計画 예정
    """,
    "opened": """
        call called notified signalé* déclaré* appel
        opened open created creation reported reportdate raised requested logged entered submitted
        erfasst erstellt angelegt gemeldet eröffnet ouvert* créé* apertura abertura aberto abierto
        creación aperto geopend gemeld zgłoszeni* otwarci* 创建 报修 起票
    """,
    "arrival": """
        arriv* attend* on_site onsite on_scene response responded ankunft* eingetroffen eintreffen
        vor_ort sur_site sur_place llegada en_sitio chegada aankomst ter_plaatse przyjazd* przybyci*
        příjezd ankomst varış прибыти* 到场 到达 到着 도착
    """,
    "technician": """
        technician tech mechanic engineer techniker monteur technicien técnico
    """,
    "reported": """
        reported reportdate call called notified gemeldet signalé* déclaré* appel gemeld
        zgłoszeni* 报修
    """,
    "closed": """
        completed completion complete done resolved erledigt
        closed close closing closure closeout teco signed approved geschlossen abgeschlossen
        abschluss* clôtur* fermé* fermeture cierre cerrad* fechamento fechad* encerra* chius*
        gesloten afgesloten afgemeld zamknię* uzavřen* stängd avslutad kapanış закрыт* 关闭 クローズ
    """,
    "labour": """
        lab time_cost time_costs
        labor labour man manhours person actlabhrs wrench arbeitszeit arbeitsstunden mannstunden
        robocizn* loon* arbeid* arbeitskosten arbets* işçilik
        lohn* personal* oeuvre œuvre mano obra manodopera manuren roboczogodzin* 工时 工数 人工
    """,
    "part": """
        mat part parts material* spare spares component* subsystem assembly komponent* baugruppe
        composant* organe podzespół ersatzteil* bauteil teil pièce pièces repuesto*
        pieza* peça* ricambi* onderde* część części 部件 备件 部品 材料
    """,
    "extra": """
        additional extra other misc miscellaneous contractor external serv tool tools sonstige*
        fremd* autre* otro* outro* altri overig*
    """,
    "tally": """
        count frequency freq occurrences cases qty quantity anzahl häufigkeit nombre effectif
        frecuencia cantidad aantal liczba 次数 件数
    """,
    "task": """
        task tasks checklist job_plan aufgabe tätigkeit maßnahme *umfang tâche gamme tarea tarefa
        attività taak czynność zadanie
    """,
    "total": """
        total* *totalcost sum overall gesamt* summe totaal razem celkem toplam итого 总 合计 合計
    """,
    "text": """
        description desc comment* note notes remark* text *text details summary cause reason
        problem symptom solution mode beschreibung bemerkung* kommentar ursache grund libellé
        commentaire* remarque* descripción descrição descrizione observaci* observaç* causa motivo
        omschrijving opmerking* opis uwagi przyczyna popis açıklama описание причина
        描述 备注 原因 内容 備考 비고
    """,
    "other": """
        by who technician tech mechanic operator engineer assigned supervisor crew team shift
        priority severity department dept vendor supplier contractor count qty quantity rate
        per_h per_hour per_day per_unit
        weekday week quarter techniker mitarbeiter bearbeiter schicht priorität anzahl menge
        abteilung kostenstelle technicien intervenant équipe priorité quantité técnico operador
        responsable responsável turno prioridad* priorità cantidad monteur ploeg zmiana vardiya
        смена исполнитель cost_center cost_centre centro_de_c* centre_de_c* centro_di_c*
        班次 人员 担当 负责
    """,
    "aside": """
        next last previous install* commission* purchase* manufactured built warranty modified
        updated changed changedate statusdate export* printed invoice* paid response wait* travel
        delay interval frequency remaining limit sla nächste* letzte* inbetriebnahme baujahr
        geändert reaktion* warte* intervall prochain* attente próxim* espera 下次 次回
    """,
}

STATUSES = {
    "done": """
        done complete completed comp compl closed close finished resolved fixed repaired executed
        performed carried_out confirmed verified invoiced archived histedit ok sign
        signed signoff closeout closure invoice
        erledigt abgeschlossen fertig* geschlossen durchgeführt ausgeführt beendet behoben
        rückgemeldet terminé* clôturé* clos fermé* réalisé* fait faite effectué* soldé* achevé*
        cerrad* completad* terminad* finalizad* realizad* ejecutad* hecho hecha concluíd* fechad*
        encerrad* executad* ejecutar feito
        chius* completat* eseguit* conclus* terminat* fatto
        gereed afgerond voltooid gesloten afgesloten uitgevoerd klaar afgemeld zakończon*
        wykonan* zamknięt* zrealizowan* dokončen* hotovo uzavřen* klar avslutad utförd stängd
        afsluttet udført færdig ferdig utført fullført valmis suljettu tehty tamamlandı kapalı
        kapandı kapatıldı yapıldı bitti kész lezárt lezárva befejezett finalizat închis
        выполнен* завершен* закрыт* selesai 完成 完工 关闭 關閉 结束 完了 済 완료 종료
    """,
    "undone": """
        planned plan planning scheduled approved released open opened new created requested draft
        pending waiting awaiting wait hold onhold backlog assigned queued due overdue upcoming
        deferred postponed issued submitted ready progress inprogress ongoing started active wip
        todo to_do to_be_done outstanding forecast reopened wappr appr wsch wmatl wpcond inprg
        wplan sched geplant offen freigegeben genehmigt eröffnet angelegt neu bearbeitung arbeit
        ausstehend wartet überfällig fällig verschoben terminiert eingeplant planifié* prévu*
        ouvert* cours attente approuvé* lancé* à_faire programmé* créé* reporté* planificad*
        programad* abiert* pendiente aprobad* liberad* curso proceso espera planead* planejad*
        abert* pendente aprovad* andamento agendad* previst* pianificat* programmat* apert* corso
        attesa approvat* rilasciat* da_fare da_eseguire do_wykonania
        gepland ingepland goedgekeurd vrijgegeven behandeling
        uitvoering zaplanowan* planowan* otwart* trakcie zatwierdzon* oczekuj* nowe plánován*
        naplánován* otevřen* planerad öppen pågående planlagt åben åpen suunniteltu avoin kesken
        planlandı planlı planlanan açık bekliyor beklemede devam onaylandı tervezett nyitott
        folyamatban planificat deschis запланирован* открыт* в_работе утвержден* ожидан*
        direncanakan 计划 計画 待 进行中 处理中 批准 下达 新建 予定
        未着手 対応中 作業中 예정 계획 대기 진행
    """,
    "void": """
        can cancel* void* reject* delet* abort* abandon* skipped missed duplicate incomplete undone
        unfinished withdrawn declined storn* abgebrochen abgelehnt gelöscht unerledigt annul*
        refusé* anulad* rechazad* rejeitad* geannuleerd vervallen anulowan* niewykonan* zrušen*
        avbruten makulerad peruttu iptal yapılmadı tamamlanmadı törölve anulat отмен* batal
        dibatalkan 取消 作废 中止 キャンセル 취소
    """,
    "filler": """
        work job order wo and fully technically off out on time late successfully auftrag technisch
        travaux techniquement trabajo orden técnicamente 已 中 处理
    """,
    "not": "not sin non no nicht não niet nie ej inte ikke ei nem не belum 未 미",
    "partly": "partially partly partial teilweise partiel* parcial* parzial* 部分",
    "system done": "teco clsd cnf noco tabg abgs rück mmab tclo conf ctec cerr ente ence",
    "system undone": "crtd rel osno nopr pcnf erof frei mofn miar trüc ouv lanc abie lib aber",
    "system void": "dlfl dlt ncmp lövm lökz nabg",
}
"""The `system` words are SAP's, whose status is a list of them."""

TOTALS = """
    total totals subtotal grand_total sum average avg mean summe gesamt gesamtsumme zwischensumme
    insgesamt mittelwert durchschnitt somme moyenne suma promedio soma totale totaal razem celkem
    summa totalt yhteensä toplam összesen итого всего 合计 总计 合計 합계
"""
EVERY = "all whole entire every alle gesamte tous toutes todos todas tutti tutte wszystkie все"
"""The first word of a name that stands for all the machines."""
YES = "yes y true x 1 ja j wahr oui o vrai sí s sim tak ano evet да 是 はい"
NO = "no n false 0 nein falsch non faux não nee nie ne nej hayır нет 否 いいえ"

UNITS = {
    "seconds": "s sec secs second seconds sek sekunde sekunden seconde secondes segundos secondi "
    "sekund сек 秒 초",
    "minutes": "m mn min mins minute minutes minuten minuto minutos minuti minuut minut minuty "
    "minuter minutter minuuttia dk dakika perc мин минут минуты menit 分 分钟 分鐘 분",
    "hours": "h hr hrs hour hours std stunde stunden heure heures hora horas hs ora ore uur uren "
    "godz godzin godziny hod hodin hodiny tim timmar timer tuntia tunnit saat óra ч час часа "
    "часов часы jam 小时 小時 時間 시간",
    "days": "d day days tag tage tagen j jour jours dia dias giorno giorni gg dag dagen dagar dage "
    "dni dzień dny päivää gün nap zile дн дни дней hari 天 日 일",
    "weeks": "w wk wks week weeks woche wochen semaine semaines semana semanas settimane weken",
    "months": "mo month months monat monate mois mes meses mesi maanden",
    "years": "y yr yrs year years jahr jahre ans années años anni jaar",
}
FACTORS = {
    100: "hundred hundreds hundert centaines cientos 百",
    1000: "k kh khr khrs khours kstd e3 horas_miles "
    "kilohours thousand thousands tsd tausend teur keur kusd milliers mil "
    "millares miles_de milhares migliaia duizend tys tis tusen bin тыс тысяч 千",
    10_000: "万 萬",
    1_000_000: "million millions mio",
}
"""What a header says its numbers are counted in."""

MONTHS = """
    january januar jänner janvier enero janeiro gennaio januari stycznia styczeń ledna ocak января
    январь tammikuuta ianuarie
    -
    february februar février febrero fevereiro febbraio februari lutego luty února şubat февраля
    февраль helmikuuta februarie
    -
    march märz mrz maerz mars marzo março maart mrt marts marca marzec března mart марта
    maaliskuuta martie március maret
    -
    april avril abril aprile kwietnia kwiecień dubna nisan апреля апрель huhtikuuta aprilie április
    -
    may mai mayo maio maggio mei maja května mayıs мая май toukokuuta május
    -
    june juni juin junio junho giugno czerwca czerwiec června haziran июня июнь kesäkuuta iunie
    június
    -
    july juli juillet julio julho luglio lipca lipiec července temmuz июля июль heinäkuuta iulie
    július
    -
    august août agosto augustus augusti sierpnia sierpień srpna ağustos августа elokuuta augusztus
    agustus
    -
    september septembre septiembre setembro settembre września wrzesień září eylül сентября
    сентябрь syyskuuta septembrie szeptember
    -
    october oktober octobre octubre outubro ottobre października října ekim октября октябрь
    lokakuuta octombrie
    -
    november novembre noviembre novembro listopada listopadu kasım ноября ноябрь marraskuuta
    noiembrie
    -
    december dezember décembre diciembre dezembro dicembre desember grudnia grudzień prosince aralık
    декабря декабрь joulukuuta decembrie
"""
"""The twelve months, parted by dashes. The first three letters or more of a name will do."""

ZONES = {
    0: "z utc gmt/bst ut wet/west",
    1: "cet/cest mez/mesz met/mest wat",
    2: "eet/eest oez/oesz sast cat",
    3: "msk trt eat",
    5.5: "ist",
    7: "ict wib",
    8: "sgt hkt awst myt pht",
    9: "jst kst",
    9.5: "acst/acdt",
    10: "aest/aedt",
    12: "nzst/nzdt",
    -3: "brt/brst art",
    -4: "ast/adt",
    -5: "est/edt et",
    -6: "cst/cdt ct",
    -7: "mst/mdt mt",
    -8: "pst/pdt pt",
    -9: "akst/akdt",
    -10: "hst",
}
"""Hours from UTC, and the zones' names, with that of their summer time after a slash."""
