//! What each survey tool writes besides the answers.
//!
//! Names are patterns, separated by `|`. `*` stands for anything and `#` for a number. A pattern of
//! letters and digits is compared with a name's letters and digits alone.

pub(super) struct Survey {
    pub name: &'static str,
    /// Names that show who wrote the file, and how many of them it takes.
    pub marks: (&'static str, usize),
    /// The columns that it adds. Patterns that start with `*` also apply to a column's question.
    pub records: &'static str,
    /// The codes that it documents for a missing answer.
    pub missing_codes: &'static [f64],
    /// What it puts before the number of an answer in a grid of questions.
    pub answer_prefixes: &'static [&'static str],
}

const PLAIN: Survey =
    Survey { name: "", marks: ("", 1), records: "", missing_codes: &[], answer_prefixes: &[] };

const QUALTRICS: &str = "responseid|responseset|responsetype|ipaddress|startdate|enddate|recordeddate|status|\
    progress|durationinseconds|finished|recipientlastname|recipientfirstname|recipientemail|\
    externalreference|externaldatareference|locationlatitude|locationlongitude|\
    locationaccuracy|distributionchannel|userlanguage|qrecaptchascore|qrelevantid*|qtotalduration|\
    qballotboxstuffing|qdatapolicyviolations|qduplicaterespondent|*firstclick|*lastclick|*pagesubmit|\
    *clickcount|*displayorder*|*_do_*|do-q*|do-b*|randomid|emailaddress|mturkcode|*browsermetainfo*";

/// These two also show themselves by the rows of their headers.
pub(super) const WITH_HEADERS: usize = 2;

pub(super) const SURVEYS: [Survey; 14] = [
    // The old exports call these columns V1 to V10, and name them in the second row.
    Survey { name: "Qualtrics", marks: (QUALTRICS, 4), records: QUALTRICS, ..PLAIN },
    Survey {
        name: "SurveyMonkey",
        marks: ("respondentid|collectorid|customdata1|ipaddress|startdate", 4),
        records: "respondentid|collectorid|collectornm|startdate|enddate|datecreated|datemodified|\
            ipaddress|emailaddress|firstname|lastname|customdata#|custom#",
        ..PLAIN
    },
    Survey {
        name: "REDCap",
        marks: ("redcap_*|*___#", 1),
        records: "redcap_survey_identifier|redcap_repeat_instance|*_complete|*_timestamp",
        ..PLAIN
    },
    Survey {
        name: "REDCap",
        marks: (
            "recordid|*_complete|complete?*|repeatinstrument|repeatinstance|eventname|surveytimestamp|*(choice=*",
            3,
        ),
        records: "*_complete|*_timestamp|complete?*|repeatinstance|surveyidentifier|surveytimestamp*",
        ..PLAIN
    },
    Survey {
        name: "SoSci Survey",
        marks: ("questnnr|time_sum|time_rsi|lastdata|missrel|maxpage|deg_time|q_viewer", 2),
        records: "case|serial|ref|questnnr|mode|language|started|time#|timesum|mailsent|lastdata|status|finished|\
            qviewer|lastpage|maxpage|missing|missrel|timersi|degtime|degmiss|degrade|*_cp",
        missing_codes: &[-9.0, -8.0, -2.0, -1.0],
        ..PLAIN
    },
    Survey {
        name: "LimeSurvey",
        marks: (
            "submitdate*|lastpage*|startlanguage*|datestamp*|datesubmitted|datelastaction|datumabgeschickt|\
            letzteseite|startsprache|datedesoumission|dernièrepage|languededépart|fechadeenvío|últimapágina|\
            lenguajeinicial|datadeenvio|idiomainicial|datainvio|ultimapagina|linguainiziale",
            2,
        ),
        records: "id|id. *|responseid|submitdate*|lastpage*|startlanguage*|seed|seed. *|token*|startdate*|datestamp*|\
            ipaddr*|refurl*|interviewtime*|grouptime*|*#time|*#time. *|datesubmitted|datestarted|datelastaction|\
            referrerurl|totaltime|questiontime*|antwortid|letzteseite|zufallsstartwert|zufallsgeneratorstartwert|\
            gesamtzeit|gruppenzeit*|fragenzeit*|iddelaréponse|dernièrepage|têtedesérie|tempstotal|\
            duréepour*|idderespuesta|últimapágina|semilla|tiempototal|iddaresposta|semente|tempototal|\
            idrisposta|ultimapagina|seme|tempototale|startsprache|languededépart|lenguajeinicial|\
            idiomainicial|linguainiziale",
        answer_prefixes: &["AO", "A", "L"],
        ..PLAIN
    },
    Survey {
        name: "Google Forms",
        marks: (
            "timestamp|zeitstempel|horodateur|marcatemporal|carimbodedatahora|informazionicronologiche|\
            tijdstempel|zamandamgası|отметкавремени|タイムスタンプ|타임스탬프|时间戳记|時間戳記|طابعزمني|\
            sygnaturaczasowa|* [*]|emailaddress|totalscore",
            3,
        ),
        records: "emailaddress|username|totalscore|* [score]|* [feedback]",
        ..PLAIN
    },
    Survey {
        name: "Microsoft Forms",
        marks: (
            "starttime|completiontime|lastmodifiedtime|totalpoints|quizfeedback|startzeit|fertigstellungszeit|\
            heurededébut|heuredefin|horadeinicio|horadefinalización|horadeinício|horadeconclusão|begintijd|\
            tijdvanvoltooien|oradiinizio|oradicompletamento|開始時刻|完了時刻|email",
            3,
        ),
        records: "id|email|name|language|totalpoints|quizfeedback|gradepostedtime|points - *|feedback - *",
        ..PLAIN
    },
    Survey {
        name: "KoBoToolbox",
        marks: (
            "_uuid|_submission_time|_validation_status|_submitted_by|__version__|meta/instanceid|meta-instanceid|_index",
            2,
        ),
        records: "_*|meta/*|meta-*|deviceid|subscriberid|simserial|simid|phonenumber|username|audit|*_latitude|\
            *_longitude|*_altitude|*_precision|*-latitude|*-longitude|*-altitude|*-accuracy|submitterid|\
            attachmentspresent|attachmentsexpected|edits|formversion",
        ..PLAIN
    },
    Survey {
        name: "NHANES",
        marks: ("seqn", 1),
        records: "seqn|sddsrvyr|ridstatr|ridexmon|sdmvpsu|sdmvstra|wtint*|wtmec*|wtsaf*|wtdr*|wtph*|wtsa#yr|\
            wtsb#yr|wtsc#yr|sialang|siaproxy|siaintrp|fialang|fiaproxy|fiaintrp|mialang|miaproxy|miaintrp|aialang*",
        missing_codes: &[
            7.0, 9.0, 77.0, 99.0, 777.0, 999.0, 7777.0, 9999.0, 77777.0, 99999.0, 777777.0,
            999999.0,
        ],
        ..PLAIN
    },
    Survey {
        name: "Unipark",
        marks: ("lfdn|dispcode|external_lfdn|rts#", 2),
        records: "lfdn|externallfdn|tester|dispcode|lastpage|quality|duration|browser|referer|devicetype|quota*|\
            pagehistory|hflip|vflip|outputmode|javascript|flash|sessionid|language|cleaned|ats|rts#|\
            dateoflastaccess|dateoffirstmail",
        missing_codes: &[-99.0, -77.0, -66.0],
        ..PLAIN
    },
    Survey {
        name: "Wenjuanxing",
        marks: ("提交答卷时间|所用时间|来源详情|来自ip", 2),
        records: "序号|提交答卷时间|所用时间|来源|来源详情|来自ip|总分",
        missing_codes: &[-3.0, -2.0],
        ..PLAIN
    },
    Survey {
        name: "Open Psychometrics",
        marks: ("introelapse|testelapse|surveyelapse|endelapse|uniquenetworklocation", 2),
        records: "*elapse|screenw|screenh|screensize|ipc|uniquenetworklocation|source|q#e|q#i|*#_e|*_appx_lots_of_err",
        ..PLAIN
    },
    // Its table of counts has a row for each sample, as a survey's has.
    Survey {
        name: "mothur",
        marks: ("numotus|numasvs|numphylos", 1),
        records: "label|numotus|numasvs|numphylos",
        ..PLAIN
    },
];

/// What SurveyMonkey writes under a question that has a single answer.
pub(super) const ANSWER_HEADINGS: [&str; 2] = ["Response", "Open-Ended Response"];
/// The key of the JSON object that Qualtrics writes under each column's name.
pub(super) const IMPORT_KEY: &str = "ImportId";
/// SAS stores zero as this, and NHANES tables that were converted carelessly still have it.
pub(super) const SAS_ZERO: f64 = 5.4e-79;
