Option Explicit
Option Private Module
' Runs a macro in Python, and does what its reply asks. macros.py lays the reply out.

Public Const PMXL_STATE As Long = 0
Public Const PMXL_MESSAGE As Long = 1
Public Const PMXL_PATH As Long = 2

' Python answers at least four times a second, and Excel repaints while it waits for each answer.
Public Sub PmxlRun(ByRef reply As Variant, ByVal macro As String, ByVal args As Variant)
    Application.EnableCancelKey = xlErrorHandler
    Application.StatusBar = "pmxl: starting"
    PmxlAskPython reply, PMXL_MACRO_MODULE, macro, args
    Do While reply(PMXL_STATE) = "working"
        Application.StatusBar = "pmxl: " & reply(PMXL_MESSAGE) & " (Esc cancels)"
        PmxlAskPython reply, PMXL_MACRO_MODULE, "wait", Array(False)
    Loop
    Application.EnableCancelKey = xlDisabled
    Application.StatusBar = False
    If reply(PMXL_STATE) = "failed" Then Err.Raise PMXL_ERROR, "pmxl", reply(PMXL_MESSAGE)
End Sub

Public Sub PmxlRunAndShow(ByVal macro As String, ByVal args As Variant)
    Dim reply As Variant
    PmxlRun reply, macro, args
    PmxlShow reply
End Sub

Public Sub PmxlShow(ByRef reply As Variant)
    Select Case reply(PMXL_STATE)
        Case "template"
            PmxlOpenCopy reply(PMXL_PATH)
        Case "workbook"
            Application.Workbooks.Open reply(PMXL_PATH)
        Case "page"
            ThisWorkbook.FollowHyperlink reply(PMXL_PATH)
    End Select
    If reply(PMXL_MESSAGE) <> "" Then MsgBox reply(PMXL_MESSAGE), vbInformation, "pmxl"
End Sub
